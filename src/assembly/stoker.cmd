@echo off
rem Runs Stoker from the release archive. JAVA_HOME chooses the Java; STOKER_JAVA_OPTS adds JVM options.
setlocal
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
"%java%" %STOKER_JAVA_OPTS% -jar "%~dp0..\lib\quarkus-run.jar" %*
exit /b %ERRORLEVEL%
