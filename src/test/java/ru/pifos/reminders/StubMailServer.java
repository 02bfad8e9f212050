package ru.pifos.reminders;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.DERBitString;
import org.bouncycastle.asn1.DERSequence;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.Extensions;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.asn1.x509.TBSCertificate;
import org.bouncycastle.asn1.x509.Time;
import org.bouncycastle.asn1.x509.V3TBSCertificateGenerator;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;

/** An SMTP server on loopback that takes anything, and keeps apart what it heard in clear and over TLS. GreenMail has no STARTTLS. */
final class StubMailServer implements AutoCloseable {
    enum Tls {
        NONE,
        STARTTLS,
        IMPLICIT
    }

    final List<String> inClear = new CopyOnWriteArrayList<>();
    final List<String> overTls = new CopyOnWriteArrayList<>();

    private final Tls tls;
    private final SSLContext context;
    private final ServerSocket listener = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));

    StubMailServer(Tls tls, String certifiedFor) throws IOException, GeneralSecurityException {
        this.tls = tls;
        this.context = selfSigned(certifiedFor);
        new Thread(this::serve).start();
    }

    int port() {
        return listener.getLocalPort();
    }

    /** For a client that trusts this server's certificate, whatever name it is for. */
    SSLSocketFactory trustingSockets() {
        return context.getSocketFactory();
    }

    private void serve() {
        while (!listener.isClosed()) {
            try (Socket plain = listener.accept()) {
                Socket socket = tls == Tls.IMPLICIT ? secured(plain) : plain;
                say(socket, "220 stub");
                talk(socket);
            } catch (IOException hungUp) {
                // The test judges by what was heard until then.
            }
        }
    }

    private void talk(Socket socket) throws IOException {
        boolean secure = socket instanceof SSLSocket;
        BufferedReader in = new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.UTF_8));
        boolean inLetter = false;
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            (secure ? overTls : inClear).add(line);
            if (line.equals("STARTTLS")) {
                say(socket, "220 go on");
                talk(secured(socket));
                return;
            } else if (line.startsWith("EHLO")) {
                say(
                        socket,
                        "250-stub\r\n" + (tls == Tls.STARTTLS && !secure ? "250-STARTTLS\r\n" : "") + "250 AUTH PLAIN");
            } else if (!inLetter || line.equals(".")) {
                inLetter = line.equals("DATA");
                say(socket, inLetter ? "354 go on" : line.startsWith("AUTH") ? "235 welcome" : "250 done");
            }
        }
    }

    private Socket secured(Socket plain) throws IOException {
        return context.getSocketFactory().createSocket(plain, null, true);
    }

    private static void say(Socket socket, String reply) throws IOException {
        socket.getOutputStream().write((reply + "\r\n").getBytes(StandardCharsets.UTF_8));
    }

    private static SSLContext selfSigned(String address) throws IOException, GeneralSecurityException {
        KeyPair keys = KeyPairGenerator.getInstance("EC").generateKeyPair();
        AlgorithmIdentifier algorithm = new AlgorithmIdentifier(X9ObjectIdentifiers.ecdsa_with_SHA256);
        V3TBSCertificateGenerator draft = new V3TBSCertificateGenerator();
        draft.setSerialNumber(new ASN1Integer(1));
        draft.setSignature(algorithm);
        draft.setIssuer(new X500Name("CN=stub"));
        draft.setSubject(new X500Name("CN=stub"));
        draft.setStartDate(new Time(Date.from(Instant.EPOCH)));
        draft.setEndDate(new Time(Date.from(Instant.parse("2999-01-01T00:00:00Z"))));
        draft.setSubjectPublicKeyInfo(
                SubjectPublicKeyInfo.getInstance(keys.getPublic().getEncoded()));
        draft.setExtensions(new Extensions(Extension.create(
                Extension.subjectAlternativeName,
                false,
                new GeneralNames(new GeneralName(GeneralName.iPAddress, address)))));
        TBSCertificate body = draft.generateTBSCertificate();
        Signature signature = Signature.getInstance("SHA256withECDSA");
        signature.initSign(keys.getPrivate());
        signature.update(body.getEncoded());
        Certificate certificate = CertificateFactory.getInstance("X.509")
                .generateCertificate(new ByteArrayInputStream(
                        new DERSequence(new ASN1Encodable[] {body, algorithm, new DERBitString(signature.sign())})
                                .getEncoded()));

        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        store.setKeyEntry("stub", keys.getPrivate(), new char[0], new Certificate[] {certificate});
        KeyManagerFactory own = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        own.init(store, new char[0]);
        TrustManagerFactory trusted = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trusted.init(store);
        SSLContext made = SSLContext.getInstance("TLS");
        made.init(own.getKeyManagers(), trusted.getTrustManagers(), null);
        return made;
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }
}
