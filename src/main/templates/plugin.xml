<?xml version="1.0" encoding="UTF-8"?>
<!-- Written by hand: the source parser of maven-plugin-plugin stops at type annotations on arrays. -->
<plugin>
  <name>nativeimport</name>
  <groupId>dev.nativeimport</groupId>
  <artifactId>nativeimport</artifactId>
  <version>@project.version@</version>
  <goalPrefix>nativeimport</goalPrefix>
  <requiredJavaVersion>17</requiredJavaVersion>
  <mojos>
    <mojo>
      <goal>generate</goal>
      <description>Generates the Java class of each native module that has no declared one.</description>
      <implementation>dev.nativeimport.maven.GenerateMojo</implementation>
      <phase>generate-sources</phase>
      <requiresDependencyResolution>compile</requiresDependencyResolution>
      <threadSafe>true</threadSafe>
      <language>java</language>
      <instantiationStrategy>per-lookup</instantiationStrategy>
      <parameters>
        <parameter><name>project</name><type>org.apache.maven.project.MavenProject</type><editable>false</editable></parameter>
        <parameter><name>session</name><type>org.apache.maven.execution.MavenSession</type><editable>false</editable></parameter>
        <parameter><name>execution</name><type>org.apache.maven.plugin.MojoExecution</type><editable>false</editable></parameter>
        <parameter><name>sourceDirectory</name><type>java.io.File</type><editable>true</editable></parameter>
        <parameter><name>targets</name><type>java.util.List</type><editable>true</editable></parameter>
        <parameter><name>compileCommands</name><type>java.io.File</type><editable>true</editable></parameter>
      </parameters>
      <configuration>
        <project implementation="org.apache.maven.project.MavenProject" default-value="${project}"/>
        <session implementation="org.apache.maven.execution.MavenSession" default-value="${session}"/>
        <execution implementation="org.apache.maven.plugin.MojoExecution" default-value="${mojoExecution}"/>
        <sourceDirectory implementation="java.io.File" default-value="src/main/native"/>
        <compileCommands implementation="java.io.File" default-value="${project.build.directory}/compile_commands.json"/>
      </configuration>
      <requirements>
        <requirement><role>org.apache.maven.toolchain.ToolchainManager</role><field-name>toolchains</field-name></requirement>
      </requirements>
    </mojo>
    <mojo>
      <goal>bundle</goal>
      <description>Adds prebuilt libraries to the classes, and gives declared classes their bodies.</description>
      <implementation>dev.nativeimport.maven.BundleMojo</implementation>
      <phase>process-classes</phase>
      <requiresDependencyResolution>compile</requiresDependencyResolution>
      <threadSafe>true</threadSafe>
      <language>java</language>
      <instantiationStrategy>per-lookup</instantiationStrategy>
      <parameters>
        <parameter><name>project</name><type>org.apache.maven.project.MavenProject</type><editable>false</editable></parameter>
        <parameter><name>session</name><type>org.apache.maven.execution.MavenSession</type><editable>false</editable></parameter>
        <parameter><name>execution</name><type>org.apache.maven.plugin.MojoExecution</type><editable>false</editable></parameter>
        <parameter><name>sourceDirectory</name><type>java.io.File</type><editable>true</editable></parameter>
        <parameter><name>targets</name><type>java.util.List</type><editable>true</editable></parameter>
        <parameter><name>compileCommands</name><type>java.io.File</type><editable>true</editable></parameter>
      </parameters>
      <configuration>
        <project implementation="org.apache.maven.project.MavenProject" default-value="${project}"/>
        <session implementation="org.apache.maven.execution.MavenSession" default-value="${session}"/>
        <execution implementation="org.apache.maven.plugin.MojoExecution" default-value="${mojoExecution}"/>
        <sourceDirectory implementation="java.io.File" default-value="src/main/native"/>
        <compileCommands implementation="java.io.File" default-value="${project.build.directory}/compile_commands.json"/>
      </configuration>
      <requirements>
        <requirement><role>org.apache.maven.toolchain.ToolchainManager</role><field-name>toolchains</field-name></requirement>
      </requirements>
    </mojo>
    <mojo>
      <goal>test-generate</goal>
      <description>Generates the Java class of each of the tests' native modules that has no declared one.</description>
      <implementation>dev.nativeimport.maven.TestGenerateMojo</implementation>
      <phase>generate-test-sources</phase>
      <requiresDependencyResolution>test</requiresDependencyResolution>
      <threadSafe>true</threadSafe>
      <language>java</language>
      <instantiationStrategy>per-lookup</instantiationStrategy>
      <parameters>
        <parameter><name>project</name><type>org.apache.maven.project.MavenProject</type><editable>false</editable></parameter>
        <parameter><name>session</name><type>org.apache.maven.execution.MavenSession</type><editable>false</editable></parameter>
        <parameter><name>execution</name><type>org.apache.maven.plugin.MojoExecution</type><editable>false</editable></parameter>
        <parameter><name>sourceDirectory</name><type>java.io.File</type><editable>true</editable></parameter>
        <parameter><name>targets</name><type>java.util.List</type><editable>true</editable></parameter>
        <parameter><name>compileCommands</name><type>java.io.File</type><editable>true</editable></parameter>
        <parameter><name>skip</name><type>boolean</type><editable>true</editable></parameter>
      </parameters>
      <configuration>
        <project implementation="org.apache.maven.project.MavenProject" default-value="${project}"/>
        <session implementation="org.apache.maven.execution.MavenSession" default-value="${session}"/>
        <execution implementation="org.apache.maven.plugin.MojoExecution" default-value="${mojoExecution}"/>
        <sourceDirectory implementation="java.io.File" default-value="src/test/native"/>
        <compileCommands implementation="java.io.File" default-value="${project.build.directory}/compile_commands.json"/>
        <skip implementation="boolean" default-value="false">${maven.test.skip}</skip>
      </configuration>
      <requirements>
        <requirement><role>org.apache.maven.toolchain.ToolchainManager</role><field-name>toolchains</field-name></requirement>
      </requirements>
    </mojo>
    <mojo>
      <goal>test-bundle</goal>
      <description>Adds prebuilt libraries to the tests' classes, and gives declared classes their bodies.</description>
      <implementation>dev.nativeimport.maven.TestBundleMojo</implementation>
      <phase>process-test-classes</phase>
      <requiresDependencyResolution>test</requiresDependencyResolution>
      <threadSafe>true</threadSafe>
      <language>java</language>
      <instantiationStrategy>per-lookup</instantiationStrategy>
      <parameters>
        <parameter><name>project</name><type>org.apache.maven.project.MavenProject</type><editable>false</editable></parameter>
        <parameter><name>session</name><type>org.apache.maven.execution.MavenSession</type><editable>false</editable></parameter>
        <parameter><name>execution</name><type>org.apache.maven.plugin.MojoExecution</type><editable>false</editable></parameter>
        <parameter><name>sourceDirectory</name><type>java.io.File</type><editable>true</editable></parameter>
        <parameter><name>targets</name><type>java.util.List</type><editable>true</editable></parameter>
        <parameter><name>compileCommands</name><type>java.io.File</type><editable>true</editable></parameter>
        <parameter><name>skip</name><type>boolean</type><editable>true</editable></parameter>
      </parameters>
      <configuration>
        <project implementation="org.apache.maven.project.MavenProject" default-value="${project}"/>
        <session implementation="org.apache.maven.execution.MavenSession" default-value="${session}"/>
        <execution implementation="org.apache.maven.plugin.MojoExecution" default-value="${mojoExecution}"/>
        <sourceDirectory implementation="java.io.File" default-value="src/test/native"/>
        <compileCommands implementation="java.io.File" default-value="${project.build.directory}/compile_commands.json"/>
        <skip implementation="boolean" default-value="false">${maven.test.skip}</skip>
      </configuration>
      <requirements>
        <requirement><role>org.apache.maven.toolchain.ToolchainManager</role><field-name>toolchains</field-name></requirement>
      </requirements>
    </mojo>
  </mojos>
</plugin>
