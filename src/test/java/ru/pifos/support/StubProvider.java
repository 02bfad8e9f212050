package ru.pifos.support;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import java.util.Date;

/** An OpenID Connect provider on loopback. It gives out whatever token a test has put ready. */
public final class StubProvider {
    public static final String CLIENT = "pifos";

    private final StubServer server = new StubServer();
    private RSAKey key;
    private volatile String next = "";

    StubProvider() {
        server.answer(request -> new StubServer.Answer(
                200,
                request.startsWith("/keys")
                        ? new JWKSet(key).toString()
                        : request.startsWith("/token")
                                ? "{\"access_token\": \"a\", \"token_type\": \"Bearer\", \"id_token\": \"" + next
                                        + "\"}"
                                : """
                {"issuer": "*", "authorization_endpoint": "*/authorize", "token_endpoint": "*/token", "jwks_uri": "*/keys",
                 "subject_types_supported": ["public"], "id_token_signing_alg_values_supported": ["RS256"]}""".replace("*", url())));
    }

    public String url() {
        return server.url();
    }

    /** A forged token is signed with a key that the provider does not publish. */
    public void willVouchFor(String subject, String nonce, boolean forged) throws JOSEException {
        key = key == null ? new RSAKeyGenerator(2048).generate() : key;
        long now = System.currentTimeMillis();
        SignedJWT token = new SignedJWT(
                new JWSHeader(JWSAlgorithm.RS256),
                new JWTClaimsSet.Builder()
                        .issuer(url())
                        .audience(CLIENT)
                        .subject(subject)
                        .issueTime(new Date(now))
                        .expirationTime(new Date(now + 600_000))
                        .claim("nonce", nonce)
                        .build());
        token.sign(new RSASSASigner(forged ? new RSAKeyGenerator(2048).generate() : key));
        next = token.serialize();
    }
}
