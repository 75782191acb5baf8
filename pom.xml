<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.ulamdb</groupId>
  <artifactId>ulam</artifactId>
  <version>0.1.0-SNAPSHOT</version>
  <packaging>pom</packaging>

  <name>Ulam</name>
  <description>A Monte Carlo SQL engine</description>
  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0</url>
    </license>
  </licenses>

  <modules>
    <module>grammar</module>
    <module>engine</module>
    <module>cli</module>
    <module>examples/custgen</module>
    <module>examples/embedded</module>
    <module>bench</module>
  </modules>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <antlr.version>4.13.2</antlr.version>
    <slf4j.version>2.0.17</slf4j.version>
    <!-- DuckDB is a native library. -->
    <test.access>--enable-native-access=ALL-UNNAMED</test.access>
    <test.tuning>-XX:+UseParallelGC</test.tuning>
    <test.forks>2</test.forks>
    <!-- Tests with this tag run only under the profile checks. -->
    <test.excluded>long</test.excluded>
    <spark.version>4.3.0</spark.version>
    <!-- The one that this Spark depends on. -->
    <hadoop.version>3.5.0</hadoop.version>
  </properties>

  <dependencyManagement>
    <dependencies>
      <!-- Keeps Jupiter and jqwik on one version of the JUnit Platform. -->
      <dependency>
        <groupId>org.junit</groupId>
        <artifactId>junit-bom</artifactId>
        <version>5.14.4</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.0</version>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <version>3.27.7</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.4.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <version>3.14.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-resources-plugin</artifactId>
          <version>3.3.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId>
          <version>3.5.4</version>
          <configuration>
            <argLine>${test.access} ${test.tuning}</argLine>
            <forkCount>${test.forks}</forkCount>
            <excludedGroups>${test.excluded}</excludedGroups>
            <!-- The longest classes then start early, and the forks end together. -->
            <runOrder>reversealphabetical</runOrder>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <version>3.4.2</version>
        </plugin>
      </plugins>
    </pluginManagement>
    <plugins>
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <version>3.11.0</version>
        <configuration>
          <java>
            <includes>
              <include>src/**/*.java</include>
            </includes>
            <googleJavaFormat>
              <version>1.28.0</version>
            </googleJavaFormat>
          </java>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Spark is a large download, and its tests start a cluster. -->
    <profile>
      <id>spark</id>
      <modules>
        <module>spark/home</module>
        <module>spark</module>
      </modules>
    </profile>
    <!-- The format check and the static checks, with every warning an error. Maven's -q hides which. -->
    <profile>
      <id>checks</id>
      <properties>
        <test.excluded></test.excluded>
        <!-- ArrayRecordComponent: records carry primitive arrays to hot loops, where a list would box. -->
        <!-- DefaultLocale: an application's locale may have other digits and other capitals. -->
        <errorprone.options>-XepExcludedPaths:.*/target/generated-.* -Xep:ArrayRecordComponent:OFF -Xep:DefaultLocale:WARN</errorprone.options>
        <nullaway.options>-Xep:NullAway:ERROR -XepOpt:NullAway:OnlyNullMarked=true -XepOpt:NullAway:JSpecifyMode=true</nullaway.options>
      </properties>
      <build>
        <plugins>
          <plugin>
            <!-- The checks run inside the compiler, which would skip classes that are up to date. -->
            <artifactId>maven-clean-plugin</artifactId>
            <executions>
              <execution>
                <id>force-compilation</id>
                <phase>initialize</phase>
                <goals>
                  <goal>clean</goal>
                </goals>
                <configuration>
                  <excludeDefaultDirectories>true</excludeDefaultDirectories>
                  <filesets>
                    <fileset>
                      <directory>${project.build.directory}</directory>
                      <includes>
                        <include>*classes/**/*.class</include>
                      </includes>
                    </fileset>
                  </filesets>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>com.diffplug.spotless</groupId>
            <artifactId>spotless-maven-plugin</artifactId>
            <executions>
              <execution>
                <phase>validate</phase>
                <goals>
                  <goal>check</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <failOnWarning>true</failOnWarning>
              <compilerArgs>
                <!-- These three report on the libraries' jars and annotations, not on our code. -->
                <arg>-Xlint:all,-classfile,-path,-processing</arg>
                <arg>-XDcompilePolicy=simple</arg>
                <arg>--should-stop=ifError=FLOW</arg>
              </compilerArgs>
              <annotationProcessorPaths>
                <path>
                  <groupId>com.google.errorprone</groupId>
                  <artifactId>error_prone_core</artifactId>
                  <version>2.42.0</version>
                </path>
                <path>
                  <groupId>com.uber.nullaway</groupId>
                  <artifactId>nullaway</artifactId>
                  <version>0.12.10</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>-Xplugin:ErrorProne ${errorprone.options} ${nullaway.options}</arg>
                  </compilerArgs>
                </configuration>
              </execution>
              <execution>
                <id>default-testCompile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <!-- Tests pass nulls on purpose, and the framework fills their fields. -->
                    <arg>-Xplugin:ErrorProne ${errorprone.options} -Xep:NullAway:OFF</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
