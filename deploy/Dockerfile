# UNTESTED: this image has not been built.
#   mvn package && docker build -f deploy/Dockerfile -t keygram .
# It listens on every address, so it needs the TLS settings or KEYGRAM_ALLOW_INSECURE=true.
FROM eclipse-temurin:17-jre
ADD cli/target/keygram-*.tar.gz /opt/
RUN mv /opt/keygram-* /opt/keygram && /opt/keygram/bin/keygram-cds
USER 65534
ENV KEYGRAM_HOST=0.0.0.0
EXPOSE 50051
ENTRYPOINT ["/opt/keygram/bin/keygram"]
CMD ["serve"]
