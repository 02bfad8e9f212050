@echo off
rem Runs Maven: the installed one if it is 3.8.7 or later, and otherwise a pinned release, downloaded once.
setlocal

set "version=3.9.16"
set "sha512=831a8591fe20c8243b1dbe7d71e3244f31d1665b0804b2e825e38cbbe5ce0cafb8338851f90780735568773e0a6cd07bbec107cda0b896b008b861075358b6f6"
set "url=https://archive.apache.org/dist/maven/maven-3/%version%/binaries/apache-maven-%version%-bin.tar.gz"
set "store=%USERPROFILE%\.m2\wrapper"
if defined MAVEN_USER_HOME set "store=%MAVEN_USER_HOME%\wrapper"
set "pinned=%store%\apache-maven-%version%\bin\mvn.cmd"

cd /d "%~dp0"
set "installed=0"
for /f "tokens=1-5 delims=.- " %%a in ('call mvn --batch-mode --version 2^>nul') do (
    if "%%b"=="Maven" if not "%%c"=="home:" set /a "installed=%%c * 1000000 + %%d * 1000 + %%e"
)
rem With no CALL, which would expand the arguments a second time, Maven takes this script's place and gives the exit status.
if %installed% lss 3008007 goto pinned
mvn %*

:pinned
if exist "%pinned%" goto run

rem Java downloads it and checks its hash. Windows 10 and later have tar.
set "work=%store%\download.%RANDOM%"
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
mkdir "%work%"
echo mvnw: downloading Maven %version% 1>&2
call "%java%" .mvn\Download.java "%url%" %sha512% "%work%\maven.tar.gz"
if not %errorlevel% == 0 goto failed
pushd "%work%"
call tar -xzf maven.tar.gz
if not %errorlevel% == 0 (popd & goto failed)
popd
move "%work%\apache-maven-%version%" "%store%\apache-maven-%version%" >nul
if not exist "%pinned%" goto failed
rmdir /s /q "%work%"

:run
"%pinned%" %*

:failed
rmdir /s /q "%work%"
echo mvnw: Maven could not be downloaded. Install Maven 3.8.7 or later, and run this again. 1>&2
exit /b 1
