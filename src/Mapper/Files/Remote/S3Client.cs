using Amazon;
using Amazon.Runtime;
using Amazon.Runtime.CredentialManagement;
using Amazon.S3;

namespace Mapper.Files.Remote;

/// <summary>
/// Sets up the SDK from AWS's environment variables. Left to itself it would go on to ask an instance-metadata
/// address for a region and for credentials, which stalls off AWS and signs requests that need no signature.
/// </summary>
internal static class S3Client
{
    public static AmazonS3Client Create()
    {
        Environment.SetEnvironmentVariable("AWS_EC2_METADATA_DISABLED", Variable("AWS_EC2_METADATA_DISABLED") ?? "true");
        var region = Variable("AWS_REGION") ?? Variable("AWS_DEFAULT_REGION") ?? "us-east-1";
        var config = new AmazonS3Config
        {
            DefaultConfigurationMode = DefaultConfigurationMode.Standard,
            RegionEndpoint = RegionEndpoint.GetBySystemName(region),
            ResponseChecksumValidation = ResponseChecksumValidation.WHEN_REQUIRED,

            // Retries repeats requests, since it must resume broken bodies as well.
            MaxErrorRetry = 0,
        };
        if ((Variable("AWS_ENDPOINT_URL_S3") ?? Variable("AWS_ENDPOINT_URL")) is { } endpoint)
        {
            config.ServiceURL = Uri.TryCreate(endpoint, UriKind.Absolute, out var address) && address.Scheme is "http" or "https" ? endpoint
                : throw MapperException.Usage(
                    $"AWS_ENDPOINT_URL should start with https:// or http://, unlike {MapperException.Quote(endpoint)}.");
            config.AuthenticationRegion = region;
            config.ForcePathStyle = true;
        }

        return new AmazonS3Client(Credentials(), config);
    }

    /// <summary>Who pays for requests; null for the bucket's owner. Charges are accepted only when the user says so.</summary>
    public static RequestPayer? Payer() => Variable("AWS_REQUEST_PAYER") switch
    {
        null => null,
        "requester" when (Variable("AWS_ACCESS_KEY_ID") ?? Variable("AWS_PROFILE")) is not null => RequestPayer.Requester,
        "requester" => throw MapperException.Usage(
            "AWS_REQUEST_PAYER needs an account to charge: set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or AWS_PROFILE."),
        var other => throw MapperException.Usage($"AWS_REQUEST_PAYER should be 'requester' or unset, not {MapperException.Quote(other)}."),
    };

    private static AWSCredentials Credentials() => (Variable("AWS_ACCESS_KEY_ID"), Variable("AWS_SECRET_ACCESS_KEY"), Variable("AWS_PROFILE")) switch
    {
        ({ } key, { } secret, _) => Variable("AWS_SESSION_TOKEN") is { } token
            ? new SessionAWSCredentials(key, secret, token)
            : new BasicAWSCredentials(key, secret),
        (null, null, null) => new AnonymousAWSCredentials(),
        (null, null, { } profile) => OfProfile(profile),
        _ => throw MapperException.Usage("Set both AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or neither to read a public bucket."),
    };

    private static AWSCredentials OfProfile(string name)
    {
        var profiles = new CredentialProfileStoreChain(Variable("AWS_SHARED_CREDENTIALS_FILE"));

        // These need parts of the SDK that are not shipped.
        if (profiles.TryGetProfile(name, out var profile)
            && (profile.Options.RoleArn ?? profile.Options.SsoSession ?? profile.Options.SsoStartUrl) is not null)
        {
            throw MapperException.Usage($"AWS_PROFILE names {MapperException.Quote(name)}, which assumes a role or signs in: "
                + "set its keys with 'aws configure export-credentials --format env'.");
        }

        return profiles.TryGetAWSCredentials(name, out var stored) ? stored
            : throw MapperException.Usage(
                $"AWS_PROFILE names {MapperException.Quote(name)}, which has no credentials. Unset it to read a public bucket.");
    }

    private static string? Variable(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
