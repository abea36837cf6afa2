<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>example</groupId><artifactId>parent</artifactId><version>1.0</version></parent>
  <artifactId>app</artifactId>
  <dependencies>
    <dependency><groupId>example</groupId><artifactId>private</artifactId><version>1.0</version></dependency>
    <dependency><groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter</artifactId></dependency>
    <!-- The support for Mustache, which acts if that library is there. -->
    <dependency>
      <groupId>org.springframework.boot</groupId><artifactId>spring-boot-mustache</artifactId>
      <exclusions><exclusion><groupId>com.samskivert</groupId><artifactId>jmustache</artifactId></exclusion></exclusions>
    </dependency>
  </dependencies>
  <build>
    <plugins>
      <plugin>
        <groupId>org.springframework.boot</groupId><artifactId>spring-boot-maven-plugin</artifactId>
        <configuration><mainClass>demo.App</mainClass></configuration>
      </plugin>
    </plugins>
  </build>
</project>
