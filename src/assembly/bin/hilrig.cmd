@echo off
rem Starts the JVM. HILRIG_CLASSPATH adds plug-in filters.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
set "JARS=%~dp0..\lib\hilrig.jar"
if defined HILRIG_CLASSPATH set "JARS=%JARS%;%HILRIG_CLASSPATH%"
"%JAVA%" "@%~dp0jvm.options" %JAVA_OPTS% -cp "%JARS%" dev.hilrig.cli.Hilrig %*
exit /b %ERRORLEVEL%
