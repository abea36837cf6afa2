/* For Windows, which runs no shell script: adds its arguments to the file "compiles" beside it, and runs gcc with them. */
#include <string.h>
#include <wchar.h>
#include <windows.h>

int main(void) {
  static wchar_t log[32768], command[32768] = L"gcc";
  static char line[4 * 32768];
  const wchar_t *whole = GetCommandLineW();
  const wchar_t *arguments = *whole == '"' ? wcschr(whole + 1, '"') + 1 : whole + wcscspn(whole, L" ");

  GetModuleFileNameW(0, log, 32000);
  wcscpy(wcsrchr(log, '\\') + 1, L"compiles");
  DWORD length = WideCharToMultiByte(CP_UTF8, 0, arguments, -1, line, sizeof line, 0, 0);
  line[length - 1] = '\n';
  HANDLE file = CreateFileW(log, FILE_APPEND_DATA, FILE_SHARE_READ | FILE_SHARE_WRITE, 0, OPEN_ALWAYS, 0, 0);
  if (!WriteFile(file, line, length, &length, 0)) return 126;
  CloseHandle(file);

  STARTUPINFOW startup;
  PROCESS_INFORMATION gcc;
  DWORD status;
  GetStartupInfoW(&startup);
  if (!CreateProcessW(0, wcscat(command, arguments), 0, 0, TRUE, 0, 0, 0, &startup, &gcc)) return 127;
  WaitForSingleObject(gcc.hProcess, INFINITE);
  GetExitCodeProcess(gcc.hProcess, &status);
  return status;
}
