<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>example</groupId><artifactId>parent</artifactId><version>1.0</version></parent>
  <!-- It has the library inside, under other names. -->
  <artifactId>private</artifactId>
  <dependencies>
    <dependency><groupId>example</groupId><artifactId>library</artifactId><version>1.0</version><optional>true</optional></dependency>
  </dependencies>
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <configuration>
          <createDependencyReducedPom>false</createDependencyReducedPom>
          <artifactSet><includes><include>example:library</include></includes></artifactSet>
          <relocations>
            <relocation><pattern>demo.Bits</pattern><shadedPattern>hidden.Ones</shadedPattern></relocation>
            <relocation><pattern>demo</pattern><shadedPattern>hidden.inside</shadedPattern></relocation>
          </relocations>
        </configuration>
        <executions>
          <execution>
            <id>default</id>
            <configuration><transformers combine.self="override"/></configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.springframework.boot</groupId><artifactId>spring-boot-maven-plugin</artifactId>
        <configuration><classifier>boot</classifier><includeOptional>false</includeOptional></configuration>
      </plugin>
    </plugins>
  </build>
</project>
