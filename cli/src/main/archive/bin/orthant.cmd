@echo off
rem Runs the orthant command. JAVA_HOME chooses the Java, and JAVA_OPTS gives it options, such as -Xmx4g.
rem No bracketed blocks: a bracket in a path or an argument would end them.
setlocal DisableDelayedExpansion

if not defined JAVA_HOME goto onPath
set "ORTHANT_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%ORTHANT_JAVA%" goto launch
echo orthant: JAVA_HOME has no bin\java.exe. Point it at Java 17 or later, or unset it. 1>&2
exit /b 1

:onPath
set "ORTHANT_JAVA="
for %%j in (java.exe) do set "ORTHANT_JAVA=%%~$PATH:j"
if defined ORTHANT_JAVA goto launch
echo orthant: Java was not found. Install Java 17 or later, and put it on the PATH or in JAVA_HOME. 1>&2
exit /b 1

:launch
"%ORTHANT_JAVA%" -Xlog:disable -XX:+DisplayVMOutputToStderr -XX:-UsePerfData -XX:MaxRAMPercentage=60 --enable-native-access=ALL-UNNAMED %JAVA_OPTS% -cp "%~dp0..\lib\*" dev.orthant.cli.Main %*
exit /b %ERRORLEVEL%
