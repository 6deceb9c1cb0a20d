<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.orthant</groupId>
    <artifactId>orthant</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>orthant-examples</artifactId>
  <name>Orthant examples</name>
  <description>Scripts and small programs to read, and the test of the manual. Never installed.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.orthant</groupId>
      <artifactId>orthant-dsl</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.orthant</groupId>
      <artifactId>orthant-io</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.orthant</groupId>
      <artifactId>orthant-parquet</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.orthant</groupId>
      <artifactId>orthant-cli</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
