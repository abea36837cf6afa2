<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>zip</id>
  <formats><format>zip</format></formats>
  <fileSets>
    <fileSet>
      <directory>bin</directory>
      <excludes><exclude>*.cmd</exclude><exclude>BuildJar.java</exclude></excludes>
      <fileMode>0755</fileMode>
    </fileSet>
    <fileSet><directory>docs</directory></fileSet>
  </fileSets>
  <files>
    <file><source>bin/nativeimport.cmd</source><outputDirectory>bin</outputDirectory><lineEnding>crlf</lineEnding></file>
    <file><source>README.md</source></file>
    <file><source>${project.build.directory}/nativeimport.jar</source></file>
  </files>
</assembly>
