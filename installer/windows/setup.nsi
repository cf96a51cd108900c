; The per-user installer. packages.py defines PROGRAM, VERSION, SETUP, REMOVALS, ICON and KILOBYTES.
Target amd64-unicode
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor zlib

!include MUI2.nsh
!include LogicLib.nsh

!define NAME "Depot Planner"
!define KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\DepotPlanner"
!define SHORTCUT "$SMPROGRAMS\${NAME}.lnk"

Name "${NAME}"
BrandingText "${NAME} ${VERSION}"
OutFile "${SETUP}"
InstallDir "$LOCALAPPDATA\Programs\${NAME}"
InstallDirRegKey HKCU "${KEY}" InstallLocation

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_FINISHPAGE_RUN "$INSTDIR\${NAME}.exe"
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

!macro Fail MESSAGE
    MessageBox MB_OK|MB_ICONSTOP "${MESSAGE}" /SD IDOK
    SetErrorLevel 2
    Abort
!macroend

; Windows lets nobody write to a library that is loaded.
!macro RequireClosed
    ${If} ${FileExists} "$INSTDIR\runtime\python311.dll"
        ${Do}
            ClearErrors
            FileOpen $0 "$INSTDIR\runtime\python311.dll" a
            ${IfNot} ${Errors}
                FileClose $0
                ${Break}
            ${EndIf}
            ${IfNot} ${Cmd} `MessageBox MB_RETRYCANCEL "Close ${NAME}, then choose Retry." /SD IDCANCEL IDRETRY`
                SetErrorLevel 2
                Abort
            ${EndIf}
        ${Loop}
    ${EndIf}
!macroend

Section
    !insertmacro RequireClosed
    ; The earlier version knows its own files, so it removes them. _?= makes it finish before this goes on.
    ${If} ${FileExists} "$INSTDIR\Uninstall ${NAME}.exe"
        DetailPrint "Removing the earlier version"
        ClearErrors
        ExecWait '"$INSTDIR\Uninstall ${NAME}.exe" /S _?=$INSTDIR' $0
        ${If} ${Errors}
        ${OrIf} $0 != 0
            !insertmacro Fail "The earlier version could not be removed. Uninstall it, then try again."
        ${EndIf}
    ${EndIf}

    SetOutPath "$INSTDIR"
    ClearErrors
    WriteUninstaller "$INSTDIR\Uninstall ${NAME}.exe" ; first, so that a broken-off installation can be removed
    ${IfNot} ${Errors}
        File /r "${PROGRAM}/*"
    ${EndIf}
    ${If} ${Errors}
        !insertmacro Fail "The files could not be written. Choose a folder of your own, on a disk with room."
    ${EndIf}

    CreateDirectory "$SMPROGRAMS"
    CreateShortcut "${SHORTCUT}" "$INSTDIR\${NAME}.exe"
    WriteRegStr HKCU "${KEY}" DisplayName "${NAME}"
    WriteRegStr HKCU "${KEY}" DisplayVersion "${VERSION}"
    WriteRegStr HKCU "${KEY}" DisplayIcon "$INSTDIR\${NAME}.exe"
    WriteRegStr HKCU "${KEY}" InstallLocation "$INSTDIR"
    WriteRegStr HKCU "${KEY}" UninstallString '"$INSTDIR\Uninstall ${NAME}.exe"'
    WriteRegStr HKCU "${KEY}" QuietUninstallString '"$INSTDIR\Uninstall ${NAME}.exe" /S'
    WriteRegDWORD HKCU "${KEY}" EstimatedSize ${KILOBYTES}
    WriteRegDWORD HKCU "${KEY}" NoModify 1
    WriteRegDWORD HKCU "${KEY}" NoRepair 1
SectionEnd

Section Uninstall
    !insertmacro RequireClosed
    !include "${REMOVALS}"
    Delete "$INSTDIR\Uninstall ${NAME}.exe"
    RMDir "$INSTDIR"
    ; A later installation in another folder has taken these over.
    ReadRegStr $0 HKCU "${KEY}" InstallLocation
    ${If} $0 == $INSTDIR
        Delete "${SHORTCUT}"
        DeleteRegKey HKCU "${KEY}"
    ${EndIf}
SectionEnd
