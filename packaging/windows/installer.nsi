; Installs for one user, with no administrator's rights.
; build-windows defines VERSION, NUMBERS, COPYRIGHT, ICON, FILES and OUT.

Target amd64-unicode
SetCompressor /SOLID lzma
RequestExecutionLevel user
ManifestDPIAware true
AllowSkipFiles off

!define CLASSES "Software\Classes"
!define TYPE "morplan.project"
!define ENTRY "Software\Microsoft\Windows\CurrentVersion\Uninstall\morplan"
!define APP_PATH "Software\Microsoft\Windows\CurrentVersion\App Paths\morplan.exe"

Name "morplan"
OutFile "${OUT}"
BrandingText "morplan ${VERSION}"
InstallDir "$LOCALAPPDATA\Programs\morplan"
InstallDirRegKey HKCU "${ENTRY}" "InstallLocation"

VIProductVersion "${NUMBERS}"
VIAddVersionKey /LANG=0 "ProductName" "morplan"
VIAddVersionKey /LANG=0 "FileDescription" "morplan setup"
VIAddVersionKey /LANG=0 "FileVersion" "${VERSION}"
VIAddVersionKey /LANG=0 "LegalCopyright" "${COPYRIGHT}"

!include MUI2.nsh
!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_FINISHPAGE_RUN "$INSTDIR\morplan.exe"
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!define MUI_UNCONFIRMPAGE_TEXT_TOP "$(Kept)"
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English
!insertmacro MUI_LANGUAGE PortugueseBR

LangString Project ${LANG_ENGLISH} "morplan project"
LangString Project ${LANG_PORTUGUESEBR} "Projeto do morplan"
LangString Running ${LANG_ENGLISH} "morplan is open. Save your work, close it, and try again."
LangString Running ${LANG_PORTUGUESEBR} "O morplan está aberto. Salve seu trabalho, feche-o e tente de novo."
LangString Kept ${LANG_ENGLISH} "morplan will be removed. Your projects and preferences stay."
LangString Kept ${LANG_PORTUGUESEBR} "O morplan será removido. Seus projetos e preferências permanecem."

; A program that runs cannot be deleted. Nothing else is touched until it is gone.
!macro RemoveProgram
  ${Do}
    Delete "$INSTDIR\morplan.exe"
    ${IfNot} ${FileExists} "$INSTDIR\morplan.exe"
      ${Break}
    ${EndIf}
    ${IfNot} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$(Running)" /SD IDCANCEL IDRETRY`
      Abort
    ${EndIf}
  ${Loop}
!macroend

!macro TellExplorer
  !define /redef SHCNE_ASSOCCHANGED 0x08000000
  System::Call "shell32::SHChangeNotify(i ${SHCNE_ASSOCCHANGED}, i 0, p 0, p 0)"
!macroend

Section
  !insertmacro RemoveProgram
  SetOutPath "$INSTDIR"
  File "${FILES}/*"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  ; The folder that the program starts in, and that a bare file name is saved to.
  StrCpy $OUTDIR "$DOCUMENTS"
  CreateShortcut "$SMPROGRAMS\morplan.lnk" "$INSTDIR\morplan.exe"

  WriteRegStr HKCU "${CLASSES}\.morplan" "" "${TYPE}"
  WriteRegStr HKCU "${CLASSES}\${TYPE}" "" "$(Project)"
  WriteRegStr HKCU "${CLASSES}\${TYPE}\DefaultIcon" "" "$INSTDIR\morplan.exe,0"
  WriteRegStr HKCU "${CLASSES}\${TYPE}\shell\open\command" "" '"$INSTDIR\morplan.exe" "%1"'
  WriteRegStr HKCU "${APP_PATH}" "" "$INSTDIR\morplan.exe"
  !insertmacro TellExplorer

  WriteRegStr HKCU "${ENTRY}" "DisplayName" "morplan"
  WriteRegStr HKCU "${ENTRY}" "DisplayVersion" "${VERSION}"
  WriteRegStr HKCU "${ENTRY}" "DisplayIcon" "$INSTDIR\morplan.exe"
  WriteRegStr HKCU "${ENTRY}" "Publisher" "The morplan authors"
  WriteRegStr HKCU "${ENTRY}" "InstallLocation" "$INSTDIR"
  WriteRegStr HKCU "${ENTRY}" "UninstallString" '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKCU "${ENTRY}" "QuietUninstallString" '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKCU "${ENTRY}" "NoModify" 1
  WriteRegDWORD HKCU "${ENTRY}" "NoRepair" 1
SectionEnd

; Each file by its name: the user may have saved projects in this folder.
Section Uninstall
  !insertmacro RemoveProgram
  Delete "$INSTDIR\morplan.com"
  Delete "$INSTDIR\morplan-licences.txt"
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\morplan.lnk"

  ReadRegStr $0 HKCU "${CLASSES}\.morplan" ""
  ${If} $0 == "${TYPE}"
    DeleteRegKey HKCU "${CLASSES}\.morplan"
  ${EndIf}
  DeleteRegKey HKCU "${CLASSES}\${TYPE}"
  DeleteRegKey HKCU "${APP_PATH}"
  DeleteRegKey HKCU "${ENTRY}"
  !insertmacro TellExplorer
SectionEnd
