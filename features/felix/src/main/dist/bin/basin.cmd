@echo off
rem Runs Basin. Needs Java 17 or later, in JAVA_HOME or on the PATH. BASIN_OPTS holds further JVM options.
setlocal
for %%H in ("%~dp0..") do set "BASIN_HOME=%%~fH"
if not defined BASIN_DEPLOY set "BASIN_DEPLOY=%BASIN_HOME%\deploy"
set "BASIN_JAVA=java"
if defined JAVA_HOME set "BASIN_JAVA=%JAVA_HOME%\bin\java"
set "BASIN_MODULES=--add-modules=jdk.incubator.vector"
if "%BASIN_VECTOR%"=="off" set "BASIN_MODULES="

"%BASIN_JAVA%" %BASIN_MODULES% -XX:MaxRAMPercentage=75 -XX:-UsePerfData ^
    -XX:+DisplayVMOutputToStderr -Xlog:disable -Xlog:all=warning:stderr ^
    -Dfile.encoding=UTF-8 -Dsun.misc.unsafe.memory.access=allow ^
    "-Dbasin.home=%BASIN_HOME%" "-Dbasin.deploy=%BASIN_DEPLOY%" ^
    %BASIN_OPTS% -jar "%BASIN_HOME%\lib\basin-launcher.jar" %*
exit /b %ERRORLEVEL%
