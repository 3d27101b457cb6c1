@echo off
rem Runs Keygram. JAVA_HOME chooses the Java runtime, and JAVA_OPTS adds options, such as -Xmx8g.
setlocal
set "KEYGRAM_JAVA=java"
if defined JAVA_HOME set "KEYGRAM_JAVA=%JAVA_HOME%\bin\java"
"%KEYGRAM_JAVA%" -XX:MaxRAMPercentage=75 -XX:+ExplicitGCInvokesConcurrent -Dsun.misc.unsafe.memory.access=allow %JAVA_OPTS% -jar "%~dp0..\keygram.jar" %*
exit /b %ERRORLEVEL%
