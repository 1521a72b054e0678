@echo off
rem Starts beamwatch with the zip's own Java, or else Java 17 or newer from JAVA_HOME or the PATH. JAVA_OPTS is passed to Java.
setlocal
set "JAVA=%~dp0..\runtime\bin\java.exe"
if exist "%JAVA%" goto run
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
"%JAVA%" -version >nul 2>&1
if not errorlevel 1 goto run
echo beamwatch needs Java 17 or newer: install it, or set JAVA_HOME. 1>&2
exit /b 1

:run
rem beamwatch writes UTF-8.
chcp 65001 >nul
set "BRIEF="
set "ARCHIVES="
set "ARCHIVE="
rem These are over before the optimising compiler would pay, and so is the report of a run under 4 MB.
for %%C in (init check predict design) do if "%~1"=="%%C" set "BRIEF=-XX:TieredStopAtLevel=1"
if "%~1"=="report" for %%F in ("%~2") do if exist "%%~fF" if %%~zF LSS 4000000 set "BRIEF=-XX:TieredStopAtLevel=1"
rem Java starts faster with an archive of classes, which ClassArchive makes. A recording never uses it.
for %%C in (open init check predict design inspect import export correlate report compare view) do if "%~1"=="%%C" set "ARCHIVES=%~dp0..\cache"
if not defined ARCHIVES goto start
for %%F in ("%ARCHIVES%\*.jsa") do if "%%~nF"=="%%~zF" set ARCHIVE="-XX:SharedArchiveFile=%%~fF" -XX:+VerifySharedSpaces "-Xlog:cds*=off" -Dbeamwatch.archived=true

:start
"%JAVA%" -XX:+UseSerialGC %BRIEF% "-Dbeamwatch.archives=%ARCHIVES%" %ARCHIVE% %JAVA_OPTS% -cp "%~dp0..\lib\*" io.beamwatch.dashboard.cli.Main %*
exit /b %ERRORLEVEL%
