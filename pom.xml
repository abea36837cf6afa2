<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>dev.nativeimport</groupId>
  <artifactId>nativeimport</artifactId>
  <version>0.1.0</version>
  <name>nativeimport</name>
  <description>Import a C, C++, Rust or Cython source file as a Java class.</description>
  <!-- Whoever makes a release gives the address and the licence: see docs/releasing.md. -->
  <url>${release.url}</url>
  <licenses>
    <license><name>${release.license}</name></license>
  </licenses>
  <developers>
    <developer><name>The nativeimport project</name><url>${release.url}</url></developer>
  </developers>
  <scm>
    <url>${release.url}</url>
    <connection>scm:git:${release.url}</connection>
  </scm>

  <properties>
    <maven.compiler.release>25</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <project.build.outputTimestamp>2026-01-01T00:00:00Z</project.build.outputTimestamp>
    <release.sources>${project.build.directory}/generated-sources/release</release.sources>
    <release.url/>
    <release.license/>
    <whole.jar>${project.build.directory}/nativeimport.jar</whole.jar>
    <test.system/>
    <!-- The optimizing JIT costs the tests more than it saves. -Dtest.jit=4 switches it on. -->
    <test.jit>1</test.jit>
    <test.jvm>--enable-native-access=ALL-UNNAMED -XX:+UseSerialGC -XX:TieredStopAtLevel=${test.jit}</test.jvm>
    <!-- Failsafe does not read skipTests itself. -->
    <skipTests>false</skipTests>
    <skipITs>${skipTests}</skipITs>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.junit</groupId>
        <artifactId>junit-bom</artifactId>
        <version>5.14.5</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <!-- Optional, so that no application inherits them: our jar has its own copies under other names. -->
    <dependency>
      <groupId>com.github.ben-manes.caffeine</groupId>
      <artifactId>caffeine</artifactId>
      <version>3.3.1</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.tomlj</groupId>
      <artifactId>tomlj</artifactId>
      <version>2.2.0</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>com.samskivert</groupId>
      <artifactId>jmustache</artifactId>
      <version>1.16</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.1</version>
      <optional>true</optional>
    </dependency>

    <dependency>
      <groupId>org.apache.maven</groupId>
      <artifactId>maven-core</artifactId>
      <version>3.8.7</version>
      <scope>provided</scope>
    </dependency>

    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <version>3.27.7</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>1.9.3</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.tomcat.embed</groupId>
      <artifactId>tomcat-embed-core</artifactId>
      <version>11.0.29</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource><directory>src/main/resources</directory></resource>
      <!-- The descriptor that makes this artifact its own Maven plugin. -->
      <resource>
        <directory>src/main/templates</directory>
        <includes><include>plugin.xml</include></includes>
        <targetPath>META-INF/maven</targetPath>
        <filtering>true</filtering>
      </resource>
    </resources>
    <plugins>
      <!-- Maven may run on an older Java; this finds a JDK 25 for the compiler and the tests. -->
      <plugin>
        <artifactId>maven-toolchains-plugin</artifactId>
        <version>3.3.0</version>
        <executions>
          <execution>
            <goals><goal>select-jdk-toolchain</goal></goals>
            <configuration>
              <version>[25,)</version>
              <!-- With no toolchain, the javac and jar that we run would be those on the PATH, whatever Maven runs on. -->
              <useJdk>Never</useJdk>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <version>3.6.2</version>
        <executions>
          <execution>
            <goals><goal>add-source</goal></goals>
            <configuration><sources><source>${release.sources}</source></sources></configuration>
          </execution>
          <!-- Too late for the compiler, and in time for the jar of sources. -->
          <execution>
            <id>descriptor</id>
            <phase>prepare-package</phase>
            <goals><goal>add-source</goal></goals>
            <configuration><sources><source>src/main/module</source></sources></configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
        <configuration>
          <useDefaultDelimiters>false</useDefaultDelimiters>
          <delimiters><delimiter>@</delimiter></delimiters>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
        <configuration>
          <compilerArgs>
            <arg>-proc:none</arg>
            <!-- Each indy string concatenation would spin a class during a warm start. -->
            <arg>-XDstringConcat=inline</arg>
          </compilerArgs>
        </configuration>
        <!-- Two packages run on older JVMs. -->
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <excludes>
                <exclude>dev/nativeimport/gate/**</exclude>
                <exclude>dev/nativeimport/maven/**</exclude>
              </excludes>
            </configuration>
          </execution>
          <execution>
            <id>gate</id>
            <goals><goal>compile</goal></goals>
            <configuration>
              <release>8</release>
              <compileSourceRoots><root>${project.build.sourceDirectory}/dev/nativeimport/gate</root></compileSourceRoots>
              <createMissingPackageInfoClass>false</createMissingPackageInfoClass>
              <!-- Java 8 is called obsolete, and lacks a constant that jspecify's annotations name. -->
              <showWarnings>false</showWarnings>
            </configuration>
          </execution>
          <execution>
            <id>plugin</id>
            <goals><goal>compile</goal></goals>
            <configuration>
              <release>17</release>
              <compileSourceRoots><root>${project.build.sourceDirectory}/dev/nativeimport/maven</root></compileSourceRoots>
              <createMissingPackageInfoClass>false</createMissingPackageInfoClass>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.6.1</version>
        <configuration>
          <argLine>${test.jvm} ${test.system}</argLine>
          <forkCount>2</forkCount>
        </configuration>
      </plugin>
      <!-- Tests named *IT start real JVMs on the packaged jar. This stands before the plugins that sign and pack a release. -->
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <version>3.6.1</version>
        <configuration>
          <classesDirectory>${project.build.outputDirectory}</classesDirectory>
          <argLine>${test.jvm} ${test.system}</argLine>
          <forkCount>2</forkCount>
        </configuration>
        <executions>
          <execution>
            <goals><goal>integration-test</goal><goal>verify</goal></goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.5.1</version>
        <configuration>
          <!-- What lies there is the last build's whole jar. -->
          <forceCreation>true</forceCreation>
          <archive>
            <!-- They would name the JDK that Maven runs on. -->
            <manifest><addDefaultEntries>false</addDefaultEntries></manifest>
            <manifestEntries>
              <Created-By>nativeimport</Created-By>
              <Premain-Class>dev.nativeimport.gate.AgentGate</Premain-Class>
              <Enable-Native-Access>ALL-UNNAMED</Enable-Native-Access>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <!-- The jar stands alone, and shows no library that a framework would react to. -->
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <version>3.6.2</version>
        <executions>
          <execution>
            <goals><goal>shade</goal></goals>
            <configuration>
              <outputFile>${whole.jar}</outputFile>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <artifactSet>
                <excludes>
                  <exclude>org.jspecify:*</exclude>
                  <exclude>org.checkerframework:*</exclude>
                  <exclude>com.google.errorprone:*</exclude>
                </excludes>
              </artifactSet>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>**/module-info.class</exclude>
                    <exclude>META-INF/maven/*/*/pom.*</exclude>
                  </excludes>
                </filter>
              </filters>
              <transformers>
                <!-- An empty entry is removed. The jar plugin adds this one under a toolchain, to name Maven's JDK. -->
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <manifestEntries><Build-Tool-Jdk-Spec/></manifestEntries>
                </transformer>
              </transformers>
              <relocations>
                <relocation>
                  <pattern>com.github.benmanes.caffeine</pattern>
                  <shadedPattern>dev.nativeimport.shaded.caffeine</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>picocli</pattern>
                  <shadedPattern>dev.nativeimport.shaded.picocli</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.tomlj</pattern>
                  <shadedPattern>dev.nativeimport.shaded.tomlj</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>com.samskivert.mustache</pattern>
                  <shadedPattern>dev.nativeimport.shaded.mustache</shadedPattern>
                </relocation>
              </relocations>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- The module's descriptor goes in last, since it must list the packages of the libraries too. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <executions>
          <execution>
            <id>compile-descriptor</id>
            <phase>package</phase>
            <goals><goal>exec</goal></goals>
            <configuration>
              <executable>javac</executable>
              <arguments>
                <!-- Build tools on older JDKs read it. -->
                <argument>--release=11</argument>
                <argument>--patch-module=dev.nativeimport=${whole.jar}</argument>
                <argument>--module-version=${project.version}</argument>
                <argument>-d</argument>
                <argument>${project.build.directory}/module</argument>
                <argument>src/main/module/module-info.java</argument>
              </arguments>
            </configuration>
          </execution>
          <execution>
            <id>add-descriptor</id>
            <phase>package</phase>
            <goals><goal>exec</goal></goals>
            <configuration>
              <executable>jar</executable>
              <arguments>
                <argument>--update</argument>
                <argument>--file=${whole.jar}</argument>
                <argument>--date=${project.build.outputTimestamp}</argument>
                <argument>--main-class=dev.nativeimport.gate.CommandGate</argument>
                <argument>-C</argument>
                <argument>${project.build.directory}/module</argument>
                <argument>module-info.class</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.2.0</version>
        <executions>
          <!-- Writes Release.java. Its digest of our sources keeps two builds of one version apart in a cache. -->
          <execution>
            <phase>generate-sources</phase>
            <goals><goal>run</goal></goals>
            <configuration>
              <target>
                <checksum totalproperty="digest" algorithm="SHA-256" todir="${project.build.directory}/antrun/sums"
                          forceoverwrite="true">
                  <fileset dir="${project.basedir}" includes="pom.xml,src/main/**"/>
                </checksum>
                <copy file="${project.basedir}/src/main/templates/Release.java" overwrite="true"
                      todir="${project.build.directory}/antrun/release/dev/nativeimport/cache">
                  <filterset>
                    <filter token="version" value="${project.version}"/>
                    <filter token="digest" value="${digest}"/>
                  </filterset>
                </copy>
                <copy todir="${release.sources}" overwrite="true">
                  <fileset dir="${project.build.directory}/antrun/release">
                    <different targetdir="${release.sources}"/>
                  </fileset>
                </copy>
              </target>
            </configuration>
          </execution>
          <!-- The Maven artifact is the same jar. -->
          <execution>
            <id>artifact</id>
            <phase>package</phase>
            <goals><goal>run</goal></goals>
            <configuration>
              <target>
                <copy file="${whole.jar}" tofile="${project.build.directory}/${project.build.finalName}.jar" overwrite="true"/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- For .ci/emulate, which needs the tests' class path. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
      </plugin>
      <!-- The formatter parses with Maven's own JDK, so it needs Maven on 25: see .ci/run. -->
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <version>3.11.0</version>
        <configuration>
          <java>
            <includes>
              <include>src/*/java/**/*.java</include>
              <include>benchmarks/**/*.java</include>
            </includes>
            <palantirJavaFormat><version>2.103.0</version></palantirJavaFormat>
          </java>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- The zip, and the source and Javadoc jars. The launcher leaves them out with -Dquick. -->
    <profile>
      <id>distribution</id>
      <activation><property><name>!quick</name></property></activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-source-plugin</artifactId>
            <version>3.4.0</version>
            <!-- A release's POM is not this one, and the jar would differ by it. -->
            <configuration><archive><addMavenDescriptor>false</addMavenDescriptor></archive></configuration>
            <executions>
              <execution>
                <goals><goal>jar-no-fork</goal></goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-javadoc-plugin</artifactId>
            <version>3.12.0</version>
            <configuration>
              <sourceFileIncludes>
                <include>dev/nativeimport/*.java</include>
                <include>dev/nativeimport/config/*.java</include>
                <include>dev/nativeimport/error/*.java</include>
              </sourceFileIncludes>
              <sourcepath>${project.build.sourceDirectory}</sourcepath>
              <locale>en</locale>
              <use>false</use>
              <!-- Left to the plugin, the manifest and the fonts would depend on the JDK that Maven runs on. -->
              <archive>
                <manifest><addDefaultEntries>false</addDefaultEntries></manifest>
                <addMavenDescriptor>false</addMavenDescriptor>
              </archive>
              <disableNoFonts>true</disableNoFonts>
              <additionalOptions>
                <option>--no-fonts</option>
                <!-- The API refers to internal classes, which get no pages. -->
                <option>--source-path '${project.build.sourceDirectory}${path.separator}${release.sources}'</option>
              </additionalOptions>
              <legacyMode>true</legacyMode>
              <doclint>all,-missing</doclint>
              <detectOfflineLinks>false</detectOfflineLinks>
              <quiet>true</quiet>
            </configuration>
            <executions>
              <execution>
                <goals><goal>jar</goal></goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-assembly-plugin</artifactId>
            <version>3.8.0</version>
            <configuration>
              <descriptors><descriptor>src/main/assembly/zip.xml</descriptor></descriptors>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
            </configuration>
            <executions>
              <execution>
                <phase>package</phase>
                <goals><goal>single</goal></goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <!-- Signs the artifacts, and packs them for upload. It sends nothing anywhere. -->
    <profile>
      <id>release</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-enforcer-plugin</artifactId>
            <version>3.6.2</version>
            <executions>
              <execution>
                <goals><goal>enforce</goal></goals>
                <configuration>
                  <rules>
                    <requireReleaseVersion/>
                    <requireProperty>
                      <property>release.url</property>
                      <regex>https://.+</regex>
                      <regexMessage>Give the address of the public Git repository, as -Drelease.url=https://...</regexMessage>
                      <message>Give the address of the public Git repository, as -Drelease.url=https://...</message>
                    </requireProperty>
                    <requireProperty>
                      <property>release.license</property>
                      <regex>.+</regex>
                      <regexMessage>Give the SPDX name of the licence, as -Drelease.license=NAME.</regexMessage>
                      <message>Give the SPDX name of the licence, as -Drelease.license=NAME.</message>
                    </requireProperty>
                  </rules>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <!-- The POM that is published has its values filled in, and nothing of our own build. -->
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>flatten-maven-plugin</artifactId>
            <version>1.8.0</version>
            <executions>
              <execution>
                <phase>process-resources</phase>
                <goals><goal>flatten</goal></goals>
                <configuration>
                  <flattenMode>ossrh</flattenMode>
                  <outputDirectory>${project.build.directory}</outputDirectory>
                  <pomElements><dependencies>remove</dependencies></pomElements>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-gpg-plugin</artifactId>
            <version>3.2.8</version>
            <executions>
              <execution>
                <goals><goal>sign</goal></goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <executions>
              <execution>
                <id>upload</id>
                <phase>verify</phase>
                <goals><goal>run</goal></goals>
                <configuration>
                  <target>
                    <property name="top" location="${project.build.directory}/upload"/>
                    <property name="folder" location="${top}/dev/nativeimport/nativeimport/${project.version}"/>
                    <delete dir="${top}"/>
                    <copy todir="${folder}">
                      <fileset dir="${project.build.directory}" includes="${project.build.finalName}*.jar*,${project.build.finalName}.pom*"/>
                    </copy>
                    <checksum algorithm="MD5" fileext=".md5"><fileset dir="${folder}" includes="*.jar,*.pom"/></checksum>
                    <checksum algorithm="SHA-1" fileext=".sha1"><fileset dir="${folder}" includes="*.jar,*.pom"/></checksum>
                    <delete file="${top}.zip"/>
                    <zip destfile="${top}.zip" basedir="${top}" filesonly="true"/>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <!-- Windows deletes no library that is loaded, so there the tests' folders stay. -->
    <profile>
      <id>windows</id>
      <activation><os><family>windows</family></os></activation>
      <properties>
        <test.system>-Djunit.jupiter.tempdir.cleanup.mode.default=never</test.system>
      </properties>
    </profile>
    <!-- Error Prone on all code; every javac lint and NullAway on the source. -->
    <profile>
      <id>lint</id>
      <properties>
        <!-- Off: a pattern that tests for null reads well, and a switch on types or enums costs a warm start a class. -->
        <errorprone>-Xplugin:ErrorProne -Xep:BadInstanceof:OFF -Xep:IfChainToSwitch:OFF</errorprone>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <fork>true</fork>
              <annotationProcessorPaths>
                <path>
                  <groupId>com.google.errorprone</groupId>
                  <artifactId>error_prone_core</artifactId>
                  <version>2.53.0</version>
                </path>
                <path>
                  <groupId>com.uber.nullaway</groupId>
                  <artifactId>nullaway</artifactId>
                  <version>0.14.4</version>
                </path>
              </annotationProcessorPaths>
              <compilerArgs combine.children="append">
                <arg>-Werror</arg>
                <arg>-Xmaxwarns</arg>
                <arg>500</arg>
                <arg>-XDcompilePolicy=simple</arg>
                <arg>--should-stop=ifError=FLOW</arg>
                <arg>-J-XX:TieredStopAtLevel=1</arg>
                <arg>-J-XX:+UseSerialGC</arg>
                <arg>-J--add-exports=jdk.compiler/com.sun.tools.javac.api=ALL-UNNAMED</arg>
                <arg>-J--add-exports=jdk.compiler/com.sun.tools.javac.file=ALL-UNNAMED</arg>
                <arg>-J--add-exports=jdk.compiler/com.sun.tools.javac.main=ALL-UNNAMED</arg>
                <arg>-J--add-exports=jdk.compiler/com.sun.tools.javac.model=ALL-UNNAMED</arg>
                <arg>-J--add-exports=jdk.compiler/com.sun.tools.javac.parser=ALL-UNNAMED</arg>
                <arg>-J--add-exports=jdk.compiler/com.sun.tools.javac.processing=ALL-UNNAMED</arg>
                <arg>-J--add-exports=jdk.compiler/com.sun.tools.javac.tree=ALL-UNNAMED</arg>
                <arg>-J--add-exports=jdk.compiler/com.sun.tools.javac.util=ALL-UNNAMED</arg>
                <arg>-J--add-opens=jdk.compiler/com.sun.tools.javac.code=ALL-UNNAMED</arg>
                <arg>-J--add-opens=jdk.compiler/com.sun.tools.javac.comp=ALL-UNNAMED</arg>
              </compilerArgs>
            </configuration>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>-Xlint:all</arg>
                    <arg>${errorprone} -Xep:NullAway:WARN -XepOpt:NullAway:OnlyNullMarked=true</arg>
                  </compilerArgs>
                </configuration>
              </execution>
              <execution>
                <id>gate</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>${errorprone} -Xep:NullAway:ERROR -XepOpt:NullAway:OnlyNullMarked=true</arg>
                  </compilerArgs>
                </configuration>
              </execution>
              <execution>
                <id>plugin</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>-Xlint:all</arg>
                    <arg>${errorprone} -Xep:NullAway:WARN -XepOpt:NullAway:OnlyNullMarked=true</arg>
                  </compilerArgs>
                </configuration>
              </execution>
              <execution>
                <id>default-testCompile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>${errorprone} -Xep:NullAway:OFF -Xep:RequireExplicitNullMarking:OFF</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
