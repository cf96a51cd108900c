/* Runs `python -I -B -m planner_gui ARGUMENTS` inside this process, so that the task bar and Task Manager
   show the program's name and icon. Built twice: for the console, and with WINDOW defined for no console. */
#include <windows.h>

#include <stdio.h>
#include <stdlib.h>
#include <wchar.h>

#define LONGEST_PATH 32768

typedef int (*PythonMain)(int, wchar_t **);

static void complain(const wchar_t *text) {
#ifdef WINDOW
    MessageBoxW(NULL, text, L"Depot Planner", MB_ICONERROR);
#else
    fwprintf(stderr, L"%ls\n", text);
#endif
}

static PythonMain load_python(void) {
    static wchar_t path[LONGEST_PATH + 32];
    if (!GetModuleFileNameW(NULL, path, LONGEST_PATH)) return NULL;
    wcscpy(wcsrchr(path, L'\\'), L"\\runtime");
    AddDllDirectory(path); /* so that its C++ runtime comes before an older one in System32 */
    wcscat(path, L"\\python311.dll");
    HMODULE python =
        LoadLibraryExW(path, NULL, LOAD_LIBRARY_SEARCH_DEFAULT_DIRS | LOAD_LIBRARY_SEARCH_DLL_LOAD_DIR);
    return python ? (PythonMain)(void *)GetProcAddress(python, "Py_Main") : NULL;
}

int wmain(int count, wchar_t **given) {
    static wchar_t *options[] = {L"-I", L"-B", L"-m", L"planner_gui"};
    const int added = ARRAYSIZE(options);
    PythonMain python = load_python();
    wchar_t **arguments = calloc(count + added + 1, sizeof *arguments);
    if (!python || !arguments) {
        complain(L"Depot Planner cannot load its runtime folder. Extract the whole zip, or install it again.");
        return 1;
    }
    arguments[0] = given[0];
    memcpy(arguments + 1, options, sizeof options);
    memcpy(arguments + 1 + added, given + 1, (count - 1) * sizeof *given);
    int status = python(count + added, arguments);
#ifdef WINDOW
    if (status) complain(L"Depot Planner ended with an error. To see why, run depot-planner.exe in a Command Prompt.");
#endif
    return status;
}
