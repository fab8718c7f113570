# From the top of the checkout: docker build -f deploy/Dockerfile -t stoker:0.3.0 .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /build
COPY pom.xml ./
COPY .mvn .mvn
COPY schemas schemas
COPY src/main src/main
COPY src/assembly src/assembly
RUN mvn -q -B -Dquick -Plicences -Dmaven.test.skip package

# HiGHS needs glibc and libstdc++, so not Alpine.
FROM eclipse-temurin:17-jre
RUN useradd --uid 10001 --create-home --home-dir /var/lib/stoker stoker
COPY stoker /opt/stoker/bin/stoker
COPY --from=build /build/target/quarkus-app /opt/stoker/lib
COPY LICENSE /opt/stoker/
COPY --from=build /build/target/third-party /opt/stoker
USER 10001
WORKDIR /var/lib/stoker
VOLUME /var/lib/stoker
# Off loopback, Stoker refuses to start without API tokens or OIDC: see docs/api.md.
ENV STOKER_HTTP_HOST=0.0.0.0 \
    STOKER_DATA_DIR=/var/lib/stoker/data \
    STOKER_JAVA_OPTS=-Xmx1g \
    XDG_CACHE_HOME=/var/lib/stoker/cache
EXPOSE 8080
ENTRYPOINT ["/opt/stoker/bin/stoker"]
CMD ["serve"]
