FROM eclipse-temurin:17-jdk AS build
WORKDIR /source
COPY .mvn .mvn
COPY mvnw pom.xml ./
COPY src/main src/main
RUN ./mvnw --batch-mode --no-transfer-progress -Dquick -Dmaven.test.skip package

FROM eclipse-temurin:17-jre
RUN useradd --system --create-home pifos && install -d -o pifos -m 700 /var/backups/pifos
COPY --from=build /source/target/pifos.jar /opt/pifos.jar
USER pifos
# Inside a container, loopback would be out of everyone's reach. Who may connect is decided by the published port.
ENV SERVER_ADDRESS=0.0.0.0
# Java's own choice is a quarter of the machine, which on a small one is less than the stated limits need.
ENV JAVA_TOOL_OPTIONS=-Xmx1g
EXPOSE 8080
ENTRYPOINT ["java", "-jar", "/opt/pifos.jar"]
