<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.keygram</groupId>
    <artifactId>keygram-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>keygram-formats</artifactId>
  <description>Makes, stores and queries n-gram models.</description>

  <dependencies>
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
    </dependency>
    <dependency>
      <groupId>it.unimi.dsi</groupId>
      <artifactId>fastutil-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-compress</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tukaani</groupId>
      <artifactId>xz</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <!-- With 4 KiB chunks, small models take the path of those over 2 GiB. -->
            <id>small-chunks</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <test>*Test#holdsMoreWords*+scoresTheSameWhenMapped, ChunksTest, !Bloom*Test#holdsMoreWords*</test>
              <reportNameSuffix>small-chunks</reportNameSuffix>
              <systemPropertyVariables>
                <keygram.chunk-shift>12</keygram.chunk-shift>
              </systemPropertyVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <!-- The other modules test with this one's reference scorer and sample models. -->
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <!-- They need the jar to resolve even when tests are skipped. -->
              <skip>false</skip>
              <includes>
                <include>dev/keygram/formats/testing/**</include>
              </includes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
