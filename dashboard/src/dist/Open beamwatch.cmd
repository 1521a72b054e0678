@echo off
rem Double-click this to open the workbench in the browser. After a failure the window stays, so that the message can be read.
title beamwatch
if not exist "%~dp0bin\beamwatch.cmd" goto packed
call "%~dp0bin\beamwatch.cmd" open
if errorlevel 1 pause
exit /b

:packed
echo Unpack the zip first: right-click it, and choose "Extract All".
pause
