<?xml version="1.0" encoding="UTF-8"?>
<!-- The archive of an application. What its module keeps in src/archive is added. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>bin</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <files>
    <file>
      <source>${project.build.directory}/${project.artifactId}.jar</source>
      <fileMode>0644</fileMode>
    </file>
    <file>
      <source>${maven.multiModuleProjectDirectory}/src/archive/start.sh</source>
      <outputDirectory>bin</outputDirectory>
      <destName>${project.artifactId}</destName>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>${maven.multiModuleProjectDirectory}/bin/jvm.sh</source>
      <outputDirectory>lib</outputDirectory>
      <fileMode>0644</fileMode>
    </file>
    <file>
      <source>${maven.multiModuleProjectDirectory}/LICENSE</source>
      <fileMode>0644</fileMode>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>${project.basedir}/src/archive</directory>
      <outputDirectory/>
      <fileMode>0644</fileMode>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <!-- The names in the manifest's Class-Path. -->
      <outputFileNameMapping>${artifact.artifactId}-${artifact.baseVersion}${dashClassifier?}.${artifact.extension}</outputFileNameMapping>
      <fileMode>0644</fileMode>
    </dependencySet>
  </dependencySets>
</assembly>
