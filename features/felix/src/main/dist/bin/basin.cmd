@echo off
rem Runs Basin. Needs Java 17 or later, in JAVA_HOME or on the PATH. BASIN_OPTS holds further JVM options.
setlocal
for %%H in ("%~dp0..") do set "BASIN_HOME=%%~fH"
if not defined BASIN_DEPLOY set "BASIN_DEPLOY=%BASIN_HOME%\deploy"
if not defined BASIN_CACHE set "BASIN_CACHE=%BASIN_HOME%\cache"
for %%J in (java.exe) do set "BASIN_JAVA=%%~$PATH:J"
if defined JAVA_HOME set "BASIN_JAVA=%JAVA_HOME%\bin\java.exe"
if not exist "%BASIN_JAVA%" (
    echo Basin cannot find Java. Install Java 17 or later, or set JAVA_HOME to it. 1>&2
    exit /b 2
)
set "BASIN_MODULES=--add-modules=jdk.incubator.vector"
if "%BASIN_VECTOR%"=="off" set "BASIN_MODULES="

rem Java refuses two collectors or two archives, so ours give way. A file of options might name either.
set "BASIN_COLLECTOR=-XX:+UseSerialGC"
call :given "[-]XX:+Use[A-Za-z0-9]*GC [-]XX:+AggressiveHeap @ [-]XX:Flags= [-]XX:VMOptionsFile=" && set "BASIN_COLLECTOR="
set "BASIN_SHARING="
call :given "[-]Xshare: [-]XX:[A-Za-z+]*Archive [-]XX:AOT [-]XX:+RecordDynamicDumpInfo @ [-]XX:Flags= [-]XX:VMOptionsFile=" && goto run

rem The name changes with Java and with the build.
for %%J in ("%BASIN_JAVA%") do for %%L in ("%BASIN_HOME%\lib\basin-launcher.jar") do set "BASIN_KEY=%%~zJ-%%~tJ-%%~tL"
set "BASIN_KEY=%BASIN_KEY: =%"
set "BASIN_KEY=%BASIN_KEY::=%"
set "BASIN_ARCHIVE=%BASIN_CACHE%\basin-%BASIN_KEY:/=%.jsa"
if "%~1"=="analyze" if not exist "%BASIN_ARCHIVE%" call :make_archive <nul >nul 2>&1
if exist "%BASIN_ARCHIVE%" for %%A in ("%BASIN_ARCHIVE%") do if %%~zA gtr 0 set BASIN_SHARING="-XX:SharedArchiveFile=%%~A"

:run
"%BASIN_JAVA%" "@%BASIN_HOME%\lib\jvm.options" %BASIN_MODULES% %BASIN_COLLECTOR% %BASIN_SHARING% ^
    "-Dbasin.home=%BASIN_HOME%" "-Dbasin.deploy=%BASIN_DEPLOY%" ^
    %BASIN_OPTS% -jar "%BASIN_HOME%\lib\basin-launcher.jar" %*
exit /b %ERRORLEVEL%

rem Succeeds if the user's options match one of these patterns. findstr would take a leading hyphen for a switch.
:given
set 2>nul | findstr /b /i "BASIN_OPTS= JAVA_TOOL_OPTIONS= JDK_JAVA_OPTIONS= _JAVA_OPTIONS=" | findstr /r "%~1" >nul
exit /b %ERRORLEVEL%

rem The archive appears whole or not at all. An empty one says that this Java cannot make any.
:make_archive
set "BASIN_WORK=%BASIN_ARCHIVE%.%RANDOM%%RANDOM%"
mkdir "%BASIN_WORK%" || exit /b 0
"%BASIN_JAVA%" "@%BASIN_HOME%\lib\jvm.options" %BASIN_MODULES% %BASIN_COLLECTOR% ^
    "-XX:ArchiveClassesAtExit=%BASIN_WORK%\classes" "-Dbasin.home=%BASIN_HOME%" "-Dbasin.deploy=%BASIN_WORK%\none" ^
    -jar "%BASIN_HOME%\lib\basin-launcher.jar" analyze "%BASIN_HOME%\examples\van-der-pol.csv" ^
    --out "%BASIN_WORK%\result" || del /f "%BASIN_WORK%\classes"
if not exist "%BASIN_WORK%\classes" type nul >"%BASIN_WORK%\classes"
move /y "%BASIN_WORK%\classes" "%BASIN_ARCHIVE%"
rmdir /s /q "%BASIN_WORK%"
exit /b 0
