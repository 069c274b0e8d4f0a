<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-morplan">
    <comment>morplan project</comment>
    <comment xml:lang="pt_BR">Projeto do morplan</comment>
    <sub-class-of type="application/json"/>
    <icon name="morplan"/>
    <glob pattern="*.morplan"/>
  </mime-type>
</mime-info>
