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
"%JAVA%" -XX:+UseSerialGC %JAVA_OPTS% -cp "%~dp0..\lib\*" io.beamwatch.dashboard.cli.Main %*
exit /b %ERRORLEVEL%
