<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>example</groupId><artifactId>parent</artifactId><version>1.0</version></parent>
  <!-- One jar, with nativeimport itself under another name, and with two modules that were both demo.Fast. -->
  <artifactId>whole</artifactId>
  <dependencies>
    <dependency><groupId>example</groupId><artifactId>private</artifactId><version>1.0</version></dependency>
  </dependencies>
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <configuration>
          <createDependencyReducedPom>false</createDependencyReducedPom>
          <artifactSet><excludes><exclude>example:library</exclude></excludes></artifactSet>
          <relocations>
            <relocation><pattern>dev.nativeimport</pattern><shadedPattern>inside.ni</shadedPattern></relocation>
            <relocation><pattern>apart</pattern><shadedPattern>inside.apart</shadedPattern></relocation>
            <relocation>
              <pattern>META-INF/nativeimport/apart\.</pattern>
              <shadedPattern>META-INF/nativeimport/inside.apart.</shadedPattern>
              <rawString>true</rawString>
            </relocation>
          </relocations>
        </configuration>
        <executions>
          <execution>
            <id>default</id>
            <configuration><transformers combine.self="override"/></configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
