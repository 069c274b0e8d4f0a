// morplan.com: runs the morplan.exe beside it, and waits.
//
// Shells do not wait for a program that has no console of its own, and for the word `morplan`
// they find a .com before an .exe.

#include <stdio.h>
#include <wchar.h>
#include <windows.h>

enum { LONGEST_PATH = 32768, BAD_INPUT = 2 };

// The program hears Ctrl-C too, and prints its best plan before it ends.
static BOOL WINAPI keep_waiting(DWORD event) { return event == CTRL_C_EVENT || event == CTRL_BREAK_EVENT; }

// A job whose members end when this process is killed. What they open, such as a browser, stays.
static HANDLE tether(void) {
  JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {
      .BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_SILENT_BREAKAWAY_OK};
  HANDLE job = CreateJobObjectW(NULL, NULL);
  SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);
  return job;
}

int main(void) {
  static wchar_t program[LONGEST_PATH];
  DWORD length = GetModuleFileNameW(NULL, program, LONGEST_PATH);
  STARTUPINFOW start = {.cb = sizeof start,
                        .dwFlags = STARTF_USESTDHANDLES | STARTF_FORCEOFFFEEDBACK,
                        .hStdInput = GetStdHandle(STD_INPUT_HANDLE),
                        .hStdOutput = GetStdHandle(STD_OUTPUT_HANDLE),
                        .hStdError = GetStdHandle(STD_ERROR_HANDLE)};
  PROCESS_INFORMATION child;
  if (length > 3) wcscpy(program + length - 3, L"exe");
  SetConsoleCtrlHandler(keep_waiting, TRUE);
  if (!CreateProcessW(program, GetCommandLineW(), NULL, NULL, TRUE, 0, NULL, NULL, &start, &child)) {
    fprintf(stderr, "error: morplan.exe could not be started (Windows error %lu). Keep it beside morplan.com.\n",
            GetLastError());
    return BAD_INPUT;
  }
  AssignProcessToJobObject(tether(), child.hProcess);
  WaitForSingleObject(child.hProcess, INFINITE);
  DWORD status = BAD_INPUT;
  GetExitCodeProcess(child.hProcess, &status);
  return (int)status;
}
