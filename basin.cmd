@echo off
rem Runs Basin from a checkout, and first builds it if it is missing or older than the sources.
rem Each build is copied to a folder of its own under .basin, so that it never changes the jars of a running command.
setlocal
set "BASIN_ROOT=%~dp0"
set "BASIN_STATE=%~dp0.basin"
if not defined BASIN_DEPLOY set "BASIN_DEPLOY=%~dp0deploy"

call :up_to_date && goto run
if not exist "%BASIN_STATE%" mkdir "%BASIN_STATE%" || exit /b 2

rem Only one process can have the lock file open, and Windows closes it if that process dies.
:lock
set "BASIN_BUILT="
2>nul (9>"%BASIN_STATE%\lock.windows" call :build)
if not defined BASIN_BUILT (
    powershell -NoProfile -Command "Start-Sleep 1" <nul
    goto lock
)
if "%BASIN_BUILT%"=="no" (
    type "%BASIN_STATE%\maven.log" 1>&2
    echo The build failed. It needs Maven and a JDK, 17 or later. 1>&2
    exit /b 1
)

:run
set /p BASIN_BUILD=<"%BASIN_STATE%\current"
"%BASIN_STATE%\%BASIN_BUILD%\bin\basin.cmd" %*

:up_to_date
if not exist "%BASIN_STATE%\current" exit /b 1
powershell -NoProfile -Command "Set-Location -LiteralPath $env:BASIN_ROOT; $built = (Get-Item .basin\current).LastWriteTime; $all = @(Get-Item pom.xml, features\pom.xml) + (Get-ChildItem bundles, features\launcher, features\felix -Recurse); foreach ($f in $all) { if ($f.LastWriteTime -gt $built) { $p = $f.FullName.Substring($env:BASIN_ROOT.Length); if ($p -notmatch '\\target\\|\\src\\test' -and $p -match '\\src\\|pom\.xml$|\.bnd$') { exit 1 } } }" <nul
exit /b %ERRORLEVEL%

:build
set "BASIN_BUILT=yes"
call :up_to_date && exit /b 0
set "BASIN_BUILT=no"
set "BASIN_BUILD=build.%RANDOM%%RANDOM%"
>"%BASIN_STATE%\next" echo %BASIN_BUILD%
call mvn -B -q -f "%BASIN_ROOT%pom.xml" -Dquick -Dmaven.test.skip=true -Dbasin.skipArchive=true -pl features/felix -am package <nul >"%BASIN_STATE%\maven.log" 2>&1 || exit /b 1
xcopy /e /i /q "%BASIN_ROOT%features\felix\target\basin" "%BASIN_STATE%\%BASIN_BUILD%" >nul || exit /b 1
move /y "%BASIN_STATE%\next" "%BASIN_STATE%\current" >nul || exit /b 1
set "BASIN_BUILT=yes"
exit /b 0
