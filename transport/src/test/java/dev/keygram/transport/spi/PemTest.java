package dev.keygram.transport.spi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.api.Named.named;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PemTest {
  private static final SelfSigned SERVER = SelfSigned.create("EC", "SHA256withECDSA");
  private static final SelfSigned OTHER = SelfSigned.create("EC", "SHA256withECDSA");
  private static final SelfSigned EDWARDS = SelfSigned.create("Ed25519", "Ed25519");

  @TempDir Path folder;

  private record SelfSigned(
      X509Certificate certificate, PrivateKey key, String certificatePem, String keyPem) {
    static SelfSigned create(String keyAlgorithm, String signatureAlgorithm) {
      try {
        KeyPair pair = KeyPairGenerator.getInstance(keyAlgorithm).generateKeyPair();
        X500Name name = new X500Name("CN=localhost");
        Date epoch = Date.from(Instant.EPOCH);
        X509Certificate certificate =
            new JcaX509CertificateConverter()
                .getCertificate(
                    new JcaX509v3CertificateBuilder(
                            name, BigInteger.ONE, epoch, epoch, name, pair.getPublic())
                        .build(
                            new JcaContentSignerBuilder(signatureAlgorithm)
                                .build(pair.getPrivate())));
        return new SelfSigned(
            certificate,
            pair.getPrivate(),
            block("CERTIFICATE", certificate.getEncoded()),
            block("PRIVATE KEY", pair.getPrivate().getEncoded()));
      } catch (GeneralSecurityException | OperatorCreationException e) {
        throw new AssertionError(e);
      }
    }
  }

  private static String block(String label, byte[] content) {
    return "-----BEGIN "
        + label
        + "-----\n"
        + Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(content)
        + "\n-----END "
        + label
        + "-----\n";
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text, ISO_8859_1);
  }

  private Pem.Identity identity(String certificates, String key) throws IOException {
    return Pem.identity(file("crt", certificates), file("key", key));
  }

  @ParameterizedTest
  @CsvSource({"RSA, SHA256withRSA", "EC, SHA256withECDSA"})
  void readsAChainWithTheKeyOfItsFirstCertificate(String keyAlgorithm, String signatureAlgorithm)
      throws IOException {
    SelfSigned own = SelfSigned.create(keyAlgorithm, signatureAlgorithm);
    Pem.Identity identity = identity(own.certificatePem() + OTHER.certificatePem(), own.keyPem());
    assertThat(identity.chain()).containsExactly(own.certificate(), OTHER.certificate());
    assertThat(identity.key()).isEqualTo(own.key());
    assertThat(identity).hasToString("Identity");
  }

  @Test
  void oneFileMayHoldParametersKeyCertificateAndComments() throws IOException {
    Path both =
        file(
            "both",
            "Bag Attributes\n"
                + block("EC PARAMETERS", new byte[3])
                + SERVER.keyPem()
                + "subject=localhost\n"
                + SERVER.certificatePem()
                + "The end\n");
    assertThat(Pem.identity(both, both))
        .isEqualTo(new Pem.Identity(List.of(SERVER.certificate()), SERVER.key()));
  }

  static Stream<Named<UnaryOperator<String>>> layouts() {
    return Stream.of(
        named("CRLF", text -> text.replace("\n", "\r\n")),
        named("indented", text -> text.indent(2)),
        named(
            "a comment that quotes a marker",
            text -> "# from -----BEGIN CERTIFICATE----- on\n" + text),
        named("no last newline", String::strip),
        named("one line", text -> text.replace('\n', ' ')),
        named("quoted", text -> '"' + text + '"'),
        named("byte order mark", text -> "\u00ef\u00bb\u00bf" + text));
  }

  @ParameterizedTest
  @MethodSource("layouts")
  void layoutDoesNotMatter(UnaryOperator<String> layout) throws IOException {
    assertThat(identity(layout.apply(SERVER.certificatePem()), layout.apply(SERVER.keyPem())).key())
        .isEqualTo(SERVER.key());
  }

  @Test
  void readsACertificateInDer() throws Exception {
    // The last byte of a signature can be a space by chance.

    byte[] der = SERVER.certificate().getEncoded();
    der[der.length - 1] = ' ';
    assertThat(Pem.certificates(Files.write(folder.resolve("der"), der)).get(0).getEncoded())
        .isEqualTo(der);
  }

  @Test
  void refusesAFileWithNoCertificateOrADamagedOne() throws IOException {
    String good = SERVER.certificatePem();
    for (String text :
        List.of(
            "",
            "hello",
            SERVER.keyPem(),
            good.substring(0, 200),
            good + good.substring(0, 200) + "\n" + good,
            good + good.substring(1),
            good + block("CERTIFICATE", new byte[9]))) {
      Path file = file("crt", text);
      assertThatIOException()
          .as(text)
          .isThrownBy(() -> Pem.certificates(file))
          .withMessage(
              file + ": expected certificates in PEM, starting with -----BEGIN CERTIFICATE-----");
    }
  }

  private void assertKeyIsRefused(String key, String problem) {
    assertThatIOException()
        .isThrownBy(() -> identity(SERVER.certificatePem() + OTHER.certificatePem(), key))
        .withMessage(folder.resolve("key") + ": " + problem);
  }

  @Test
  void refusesAFileWithNoPrivateKey() {
    for (String text : List.of("", SERVER.certificatePem(), block("PUBLIC KEY", new byte[9]))) {
      assertKeyIsRefused(text, "expected a key in PEM, starting with -----BEGIN PRIVATE KEY-----");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"RSA", "EC", "ENCRYPTED", "OPENSSH"})
  void saysHowToConvertAKeyInAnotherForm(String form) {
    assertKeyIsRefused(
        block(form + " PRIVATE KEY", new byte[9]),
        "the key must be unencrypted PKCS #8; convert it with `openssl pkcs8 -topk8 -nocrypt`");
  }

  @Test
  void refusesADamagedKey() {
    for (String text :
        List.of(
            SERVER.keyPem().substring(0, 61),
            SERVER.keyPem().substring(1),
            SERVER.keyPem().replace("-\nM", "-\n=M"))) {
      assertKeyIsRefused(text, "a PEM block is damaged or cut short");
    }
  }

  @Test
  void refusesAKeyOfAnotherCertificate() {
    for (String text :
        List.of(OTHER.keyPem(), EDWARDS.keyPem(), block("PRIVATE KEY", new byte[0]))) {

      assertKeyIsRefused(
          text, "this is not the key of the first certificate in " + folder.resolve("crt"));
    }
  }

  @Test
  void namesAFileThatCannotBeRead() {
    Path missing = folder.resolve("missing");
    assertThatIOException()
        .isThrownBy(() -> Pem.certificates(missing))
        .withMessage(missing + ": no such file");
    assertThatIOException()
        .isThrownBy(() -> Pem.identity(file("crt", SERVER.certificatePem()), folder))
        .withMessage(folder + ": the file can't be read");
  }
}
