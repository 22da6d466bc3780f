/* Plays the programs around onixreg on Windows.
 *   run COMMAND        starts COMMAND, as Explorer does when this file is named explorer.exe
 *   hold FILE COMMAND  keeps FILE open meanwhile, as Excel does; "lock" lets nobody even read it
 *   browse FILE PAGE   writes into FILE which page a browser was asked for
 */
#include <stdio.h>
#include <string.h>
#include <windows.h>

int main(int count, char **words) {
    if (strcmp(words[1], "browse") == 0) {
        FILE *note = fopen(words[2], "w");
        fprintf(note, "%s\n", words[3]);
        return fclose(note);
    }
    if (strcmp(words[1], "run") != 0) {
        DWORD sharing = strcmp(words[1], "hold") == 0 ? FILE_SHARE_READ : 0;
        CreateFileA(words[2], GENERIC_READ | GENERIC_WRITE, sharing, NULL, OPEN_EXISTING, 0, NULL);
    }
    STARTUPINFOA start = {.cb = sizeof start};
    PROCESS_INFORMATION child;
    DWORD status = 99;
    if (CreateProcessA(NULL, words[count - 1], NULL, NULL, TRUE, 0, NULL, NULL, &start, &child)) {
        WaitForSingleObject(child.hProcess, INFINITE);
        GetExitCodeProcess(child.hProcess, &status);
    }
    return (int)status;
}
