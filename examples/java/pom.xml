<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.keygram</groupId>
    <artifactId>keygram-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>keygram-examples</artifactId>
  <description>Short programs that use the libraries.</description>

  <properties>
    <!-- This is no library. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <maven.source.skip>true</maven.source.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.keygram</groupId>
      <artifactId>keygram-client</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.keygram</groupId>
      <artifactId>keygram-evaluation</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.keygram</groupId>
      <artifactId>keygram-server</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.keygram</groupId>
      <artifactId>keygram-starter</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.keygram</groupId>
      <artifactId>keygram-training</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- standalone/ is a project of its own. Every build compiles and lints its source here. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>add-source</goal>
            </goals>
            <configuration>
              <sources>
                <source>standalone/src/main/java</source>
              </sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <configuration>
          <java>
            <includes>
              <include>src/main/java/**/*.java</include>
              <include>standalone/src/main/java/**/*.java</include>
            </includes>
          </java>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- Installs this build's jars in a repository under target/, and runs standalone/ on them. -->
      <id>standalone</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-invoker-plugin</artifactId>
            <version>3.10.1</version>
            <executions>
              <execution>
                <goals>
                  <goal>install</goal>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <projectsDirectory>${project.basedir}</projectsDirectory>
                  <pomIncludes>
                    <pomInclude>standalone/pom.xml</pomInclude>
                  </pomIncludes>
                  <cloneProjectsTo>${project.build.directory}/projects</cloneProjectsTo>
                  <localRepositoryPath>${project.build.directory}/repository</localRepositoryPath>
                  <goals>
                    <goal>compile</goal>
                    <goal>exec:exec</goal>
                  </goals>
                  <properties>
                    <text>${keygram.data}/corpus/everyday.txt.xz</text>
                  </properties>
                  <!-- The path is from the cloned project. -->
                  <postBuildHookScript>../../../src/test/groovy/standalone.groovy</postBuildHookScript>
                  <streamLogsOnFailures>true</streamLogsOnFailures>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
