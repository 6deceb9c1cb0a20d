<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.orthant</groupId>
    <artifactId>orthant</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>orthant-model</artifactId>
  <name>Orthant models</name>
  <description>Tables, links and measures that are defined once, and asked as queries.</description>

  <dependencies>
    <dependency>
      <groupId>dev.orthant</groupId>
      <artifactId>orthant-algebra</artifactId>
    </dependency>
  </dependencies>
</project>
