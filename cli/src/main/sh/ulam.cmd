@echo off
rem Runs Ulam from an unpacked archive.
rem JAVA_HOME chooses the JVM, and ULAM_JAVA_OPTS adds options for it.
setlocal

set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME (if not exist "%java%" goto missing) else (where /q java || goto missing)

rem Ulam writes UTF-8, so the console is set to that while it runs.
for /f "tokens=2 delims=:." %%p in ('chcp') do set "page=%%p"
chcp 65001 >nul <nul
"%java%" -XX:MaxRAMPercentage=50 -Xss8m -XX:+DisplayVMOutputToStderr -Djdk.console=java.base %ULAM_JAVA_OPTS% -jar "%~dp0..\lib\ulam.jar" %*
set "status=%errorlevel%"
chcp %page% >nul <nul
exit /b %status%

:missing
echo ulam: Java was not found. Install Java 17 or later, or set JAVA_HOME. 1>&2
exit /b 1
