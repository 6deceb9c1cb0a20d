<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.orthant</groupId>
    <artifactId>orthant</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>orthant-spark</artifactId>
  <name>Orthant on Spark</name>
  <description>An engine on a SparkSession.</description>

  <dependencies>
    <dependency>
      <groupId>dev.orthant</groupId>
      <artifactId>orthant-sqlgen</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.13</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- Where the cases and their data are. -->
          <workingDirectory>${project.basedir}/../conformance</workingDirectory>
          <environmentVariables>
            <SPARK_LOCAL_IP>127.0.0.1</SPARK_LOCAL_IP>
            <SPARK_SCALA_VERSION>2.13</SPARK_SCALA_VERSION>
            <SPARK_HOME>${project.build.directory}/spark-home</SPARK_HOME>
          </environmentVariables>
          <forkCount>1</forkCount>
          <argLine>--add-opens=java.base/sun.util.calendar=ALL-UNNAMED</argLine>
          <systemPropertyVariables>
            <spark.sql.warehouse.dir>${project.build.directory}/warehouse</spark.sql.warehouse.dir>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Off for the launcher, which would otherwise build the suite and fetch its databases. -->
    <profile>
      <id>suite</id>
      <activation>
        <property>
          <name>!launcher.spark</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>dev.orthant</groupId>
          <artifactId>orthant-conformance</artifactId>
          <version>${project.version}</version>
          <type>test-jar</type>
          <scope>test</scope>
        </dependency>
        <dependency>
          <groupId>dev.orthant</groupId>
          <artifactId>orthant-dsl</artifactId>
          <scope>test</scope>
        </dependency>
        <dependency>
          <groupId>dev.orthant</groupId>
          <artifactId>orthant-io</artifactId>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
