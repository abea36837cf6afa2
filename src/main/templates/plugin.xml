<?xml version="1.0" encoding="UTF-8"?>
<!-- Written by hand: the source parser of maven-plugin-plugin stops at type annotations on arrays. -->
<plugin>
  <name>nativeimport</name>
  <groupId>dev.nativeimport</groupId>
  <artifactId>nativeimport</artifactId>
  <version>@project.version@</version>
  <goalPrefix>nativeimport</goalPrefix>
  <requiredJavaVersion>25</requiredJavaVersion>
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
        <parameter><name>sourceDirectory</name><type>java.io.File</type><editable>true</editable></parameter>
        <parameter><name>targets</name><type>java.util.List</type><editable>true</editable></parameter>
      </parameters>
      <configuration>
        <project implementation="org.apache.maven.project.MavenProject" default-value="${project}"/>
        <sourceDirectory implementation="java.io.File" default-value="src/main/native"/>
      </configuration>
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
        <parameter><name>sourceDirectory</name><type>java.io.File</type><editable>true</editable></parameter>
        <parameter><name>targets</name><type>java.util.List</type><editable>true</editable></parameter>
      </parameters>
      <configuration>
        <project implementation="org.apache.maven.project.MavenProject" default-value="${project}"/>
        <sourceDirectory implementation="java.io.File" default-value="src/main/native"/>
      </configuration>
    </mojo>
  </mojos>
</plugin>
