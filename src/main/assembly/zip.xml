<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>zip</id>
  <formats><format>zip</format></formats>
  <fileSets>
    <fileSet><directory>bin</directory><fileMode>0755</fileMode></fileSet>
    <fileSet><directory>docs</directory></fileSet>
  </fileSets>
  <files>
    <file><source>README.md</source></file>
    <file><source>${project.build.directory}/nativeimport.jar</source></file>
  </files>
</assembly>
