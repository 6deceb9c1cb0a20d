<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.orthant</groupId>
    <artifactId>orthant</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../..</relativePath>
  </parent>

  <artifactId>orthant-coverage</artifactId>
  <packaging>pom</packaging>
  <name>Orthant coverage report</name>
  <description>One report of what the tests of all modules cover.</description>

  <dependencies>
    <dependency>
      <groupId>dev.orthant</groupId>
      <artifactId>orthant-algebra</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.orthant</groupId>
      <artifactId>orthant-model</artifactId>
    </dependency>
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
      <artifactId>orthant-sqlgen</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.orthant</groupId>
      <artifactId>orthant-cli</artifactId>
    </dependency>
    <!-- Their tests count, and their own code is left out of the report. -->
    <dependency>
      <groupId>dev.orthant</groupId>
      <artifactId>orthant-examples</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.orthant</groupId>
      <artifactId>orthant-conformance</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.jacoco</groupId>
        <artifactId>jacoco-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>report</id>
            <phase>verify</phase>
            <goals>
              <goal>report-aggregate</goal>
            </goals>
            <configuration>
              <title>Orthant</title>
              <outputDirectory>${project.basedir}/../../target/coverage</outputDirectory>
              <excludes>
                <exclude>**/Immutable*</exclude>
                <exclude>dev/orthant/dsl/syntax/Orthant*</exclude>
              </excludes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
