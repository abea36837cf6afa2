@echo off
rem The nativeimport command for Windows. In a checkout it first builds the jar if that is missing or out of date.
rem A path may hold characters that cmd acts on, so each stays in quotes, and none is an argument of `call`.
rem The program inherits every variable, hence the prefix.
setlocal EnableExtensions DisableDelayedExpansion
set "ERRORLEVEL="
call :find_home
call :find_jdk
set "_ni_error=needs a JDK 25 or later, and found none. Install one, or point JAVA_HOME at it."
if not defined _ni_jdk goto fail

if exist "%_ni_home%\pom.xml" if exist "%_ni_home%\src\main" goto checkout
set "_ni_jar=%_ni_home%\nativeimport.jar"
set "_ni_error=%_ni_jar% is missing. Unpack the whole zip, and keep bin/ beside the jar."
if not exist "%_ni_jar%" goto fail
goto run

:checkout
set "_ni_jar=%_ni_home%\target\nativeimport.jar"
set "_ni_error=cannot enter %_ni_home%"
pushd "%_ni_home%"
if not exist bin\BuildJar.java goto fail
call :update_jar
set "_ni_status=%ERRORLEVEL%"
popd
if not "%_ni_status%"=="0" exit /b 1

:run
set "_ni_error="
call :choose_stack
"%_ni_jdk%\bin\java.exe" --enable-native-access=ALL-UNNAMED -Xss%_ni_stack% %JAVA_OPTS% -Ddev.nativeimport.launcher=true -cp "%_ni_jar%" dev.nativeimport.cli.Main %*
exit /b %ERRORLEVEL%

:fail
for %%M in ("%_ni_error%") do >&2 echo nativeimport: %%~M
exit /b 1

rem Outside a subroutine, cmd takes a script that was named in quotes and found on the PATH to be in the working folder.
:find_home
for %%D in ("%~dp0..") do set "_ni_home=%%~fD"
exit /b

rem Sets _ni_jdk to the folder of a JDK 25 or later. Reads release files, and starts no JVM.
:find_jdk
set "_ni_jdk="
if not defined JAVA_HOME goto on_path
set "_ni_folder=%JAVA_HOME:"=%"
call :take_jdk
if defined _ni_jdk exit /b
:on_path
for %%J in (java.exe) do set "_ni_folder=%%~$PATH:J"
if defined _ni_folder for %%J in ("%_ni_folder%\..\..") do set "_ni_folder=%%~fJ"
call :take_jdk
for %%V in ("Eclipse Adoptium" Java Microsoft "Amazon Corretto" Zulu BellSoft Semeru RedHat SapMachine\JDK OpenJDK) do (
    set "_ni_parent=%ProgramFiles%\%%~V"
    call :search
)
set "_ni_parent=%USERPROFILE%\.jdks"
call :search
exit /b

:search
if defined _ni_jdk exit /b
if not exist "%_ni_parent%" exit /b
pushd "%_ni_parent%"
for /d %%D in (*) do (
    set "_ni_folder=%%~fD"
    call :take_jdk
)
popd
exit /b

:take_jdk
if defined _ni_jdk exit /b
if not defined _ni_folder exit /b
if not exist "%_ni_folder%\bin\java.exe" exit /b
if not exist "%_ni_folder%\bin\javac.exe" exit /b
if not exist "%_ni_folder%\release" exit /b
set "_ni_version=0"
for /f "usebackq tokens=1,2 delims==" %%A in ("%_ni_folder%\release") do if "%%A"=="JAVA_VERSION" set _ni_version=%%B
set "_ni_version=%_ni_version:"=%"
for /f "delims=.-+" %%A in ("%_ni_version%") do if %%A GEQ 25 set "_ni_jdk=%_ni_folder%"
exit /b

rem BuildJar.java decides, and is started only if xcopy lists a newer source above its line of totals.
:update_jar
set "_ni_doubt="
if not exist target\nativeimport.jar set "_ni_doubt=1"
if not exist target\launcher\times\pom.xml set "_ni_doubt=1"
if defined _ni_doubt goto build_jar
for /f "skip=1" %%F in ('xcopy /d /l /y /s src\main target\launcher\times\src\main ^<nul') do set "_ni_doubt=1"
for /f "skip=1" %%F in ('xcopy /d /l /y pom.xml target\launcher\times ^<nul') do set "_ni_doubt=1"
if not defined _ni_doubt exit /b 0
:build_jar
"%_ni_jdk%\bin\java.exe" bin\BuildJar.java <nul
exit /b %ERRORLEVEL%

rem A C program has 8 MB of stack. The user's last size is given again, since the main thread heeds only an -Xss here.
:choose_stack
set "_ni_stack=8m"
set "_ni_rest="
rem Each is on a line of its own, since cmd garbles a line that edits an undefined variable.
if not defined JAVA_TOOL_OPTIONS goto jdk_options
set "_ni_rest=%JAVA_TOOL_OPTIONS:"=%"
:jdk_options
if not defined JDK_JAVA_OPTIONS goto java_opts
set "_ni_rest=%_ni_rest% %JDK_JAVA_OPTIONS:"=%"
:java_opts
if not defined JAVA_OPTS goto next_word
set "_ni_rest=%_ni_rest% %JAVA_OPTS:"=%"
:next_word
if not defined _ni_rest exit /b
set "_ni_words=%_ni_rest:'=%"
set "_ni_rest="
set "_ni_word=-"
for /f "tokens=1*" %%A in ("%_ni_words%") do (
    set "_ni_word=%%A"
    set "_ni_rest=%%B"
)
if "%_ni_word:~0,4%"=="-Xss" set "_ni_stack=%_ni_word:~4%"
if "%_ni_word:~0,19%"=="-XX:ThreadStackSize" set "_ni_stack=%_ni_word:~20%k"
goto next_word
