/* Runs the command line in the variable COMMAND as Explorer would: with no console and no standard
 * streams. Returns its exit status. */
#include <stdlib.h>

#include <windows.h>

int main(void)
{
    STARTUPINFOA startup = {.cb = sizeof startup, .dwFlags = STARTF_USESTDHANDLES};
    PROCESS_INFORMATION process;
    DWORD status = 1;
    FreeConsole();
    if (CreateProcessA(NULL, getenv("COMMAND"), NULL, NULL, FALSE, 0, NULL, NULL, &startup,
                       &process)) {
        WaitForSingleObject(process.hProcess, INFINITE);
        GetExitCodeProcess(process.hProcess, &status);
    }
    return (int)status;
}
