// For try-windows: plays the programs around morplan, and gives the command's exit status.
//
//   stand-in excel FILE WORDS...        runs the words while FILE is open, as Excel keeps it
//   stand-in terminal SECONDS WORDS...  runs them in a new console, presses Ctrl-C
//                                       after that long, and prints what the console then shows
//
// Built as bcryptprimitives.dll, it gives Wine 8 the one function of Windows 10 that it lacks.

#include <stdio.h>
#include <wchar.h>
#include <windows.h>

#include <ntsecapi.h>

#ifdef AS_DLL
__declspec(dllexport) BOOL WINAPI ProcessPrng(BYTE *bytes, SIZE_T count) { return RtlGenRandom(bytes, count); }
#else
enum { BROKEN = 99, COLUMNS = 120, ROWS = 2000 };

static BOOL WINAPI stay(DWORD event) { return event == CTRL_C_EVENT; }

static HANDLE start(int count, wchar_t **words) {
  static wchar_t line[32768];
  for (int i = 0; i < count; i++) wcscat(wcscat(line, words[i]), L" ");
  STARTUPINFOW startup = {.cb = sizeof startup};
  PROCESS_INFORMATION child;
  if (!CreateProcessW(NULL, line, NULL, NULL, TRUE, 0, NULL, NULL, &startup, &child)) exit(BROKEN);
  return child.hProcess;
}

static int finish(HANDLE child) {
  DWORD status = BROKEN;
  WaitForSingleObject(child, INFINITE);
  GetExitCodeProcess(child, &status);
  return (int)status;
}

static int in_terminal(int seconds, int count, wchar_t **words) {
  FreeConsole();
  AllocConsole();
  HANDLE screen = CreateFileW(L"CONOUT$", GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_WRITE, NULL,
                              OPEN_EXISTING, 0, NULL);
  SetConsoleScreenBufferSize(screen, (COORD){COLUMNS, ROWS});
  SetConsoleCtrlHandler(stay, TRUE);
  HANDLE child = start(count, words);
  if (WaitForSingleObject(child, seconds * 1000) == WAIT_TIMEOUT) GenerateConsoleCtrlEvent(CTRL_C_EVENT, 0);
  int status = finish(child);
  CONSOLE_SCREEN_BUFFER_INFO shown;
  if (!GetConsoleScreenBufferInfo(screen, &shown)) return BROKEN;
  for (SHORT row = 0; row <= shown.dwCursorPosition.Y; row++) {
    wchar_t letters[COLUMNS];
    char bytes[3 * COLUMNS];
    DWORD read = 0;
    ReadConsoleOutputCharacterW(screen, letters, COLUMNS, (COORD){0, row}, &read);
    printf("%.*s\n", WideCharToMultiByte(CP_UTF8, 0, letters, read, bytes, sizeof bytes, NULL, NULL), bytes);
  }
  return status;
}

int wmain(int count, wchar_t **words) {
  if (count < 4) return BROKEN;
  if (!wcscmp(words[1], L"terminal")) return in_terminal(_wtoi(words[2]), count - 3, words + 3);
  HANDLE held = CreateFileW(words[2], GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ, NULL, OPEN_EXISTING, 0, NULL);
  return held == INVALID_HANDLE_VALUE ? BROKEN : finish(start(count - 3, words + 3));
}
#endif
