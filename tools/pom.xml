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

  <artifactId>keygram-tools</artifactId>
  <description>Programs that make the project's own data. They are not shipped.</description>

  <properties>
    <!-- This is no library. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <maven.source.skip>true</maven.source.skip>
    <maven.install.skip>true</maven.install.skip>
  </properties>
</project>
