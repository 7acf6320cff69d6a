<?xml version="1.0"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN"
        "https://checkstyle.org/dtds/configuration_1_3.dtd">
<!-- Layout belongs to Spotless; these rules are about what a formatter cannot mend. -->
<module name="Checker">
    <property name="charset" value="UTF-8"/>
    <module name="BeforeExecutionExclusionFileFilter">
        <property name="fileNamePattern" value="[\\/](generated|target)[\\/]"/>
    </module>
    <module name="TreeWalker">
        <module name="AvoidStarImport"/>
        <module name="UnusedImports"/>
        <module name="UnusedLocalVariable"/>
        <module name="NeedBraces"/>
        <module name="EmptyCatchBlock"/>
        <module name="EmptyStatement"/>
        <module name="EqualsHashCode"/>
        <module name="FallThrough"/>
        <module name="ModifierOrder"/>
        <module name="MultipleVariableDeclarations"/>
        <module name="OneTopLevelClass"/>
        <module name="SimplifyBooleanExpression"/>
        <module name="SimplifyBooleanReturn"/>
        <module name="StringLiteralEquality"/>
        <module name="UpperEll"/>
        <module name="ConstantName"/>
        <module name="MemberName"/>
        <module name="MethodName"/>
        <module name="PackageName"/>
        <module name="TypeName"/>
        <module name="TodoComment">
            <property name="format" value="(TO)DO|(FIX)ME"/>
        </module>
        <module name="MethodLength">
            <property name="max" value="70"/>
        </module>
        <module name="CyclomaticComplexity">
            <property name="max" value="16"/>
            <property name="switchBlockAsSingleDecisionPoint" value="true"/>
        </module>
        <module name="MissingJavadocType">
            <property name="scope" value="public"/>
        </module>
        <module name="RegexpSinglelineJava">
            <property name="format" value="Thread\.sleep\(|printStackTrace\(\)"/>
            <property name="ignoreComments" value="true"/>
            <property name="message" value="Wait for a condition instead of sleeping, and log instead of printing."/>
        </module>
    </module>
</module>
