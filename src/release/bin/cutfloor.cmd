@echo off
rem Runs Cutfloor from an unpacked archive.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:+UseSerialGC -Xms96m -XX:MaxNewSize=96m -Djdk.console=java.base "-Dcutfloor.home=%~dp0.." %JAVA_OPTS% -jar "%~dp0..\cutfloor.jar" %*
exit /b %ERRORLEVEL%
