<?xml version="1.0" encoding="UTF-8"?>
<!-- A project that knows Keygram only by its jars. After `mvn install` in Keygram, run it with:
  mvn -q compile exec:exec -Dtext=FILE -->
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.example</groupId>
  <artifactId>train-and-serve</artifactId>
  <version>1</version>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <keygram.version>0.1.0</keygram.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.keygram</groupId>
      <artifactId>keygram-training</artifactId>
      <version>${keygram.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.keygram</groupId>
      <artifactId>keygram-server</artifactId>
      <version>${keygram.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.keygram</groupId>
      <artifactId>keygram-client</artifactId>
      <version>${keygram.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.3</version>
        <configuration>
          <executable>${java.home}/bin/java</executable>
          <arguments>
            <argument>-classpath</argument>
            <classpath/>
            <argument>org.example.TrainAndServe</argument>
            <argument>${text}</argument>
          </arguments>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
