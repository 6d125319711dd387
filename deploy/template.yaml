AWSTemplateFormatVersion: "2010-09-09"
Transform: AWS::Serverless-2016-10-31
Description: Publishes Pitchwall's FPL data sets to a private bucket, every hour of the UK day.

Parameters:
  Schedule:
    Type: String
    Default: cron(0 7-23 * * ? *)
    Description: When to publish, in UK time.
  AlarmEmail:
    Type: String
    Default: ""
    Description: Who hears of a failed run. Leave it empty to subscribe to the topic yourself.

Conditions:
  HasAlarmEmail: !Not [!Equals [!Ref AlarmEmail, ""]]

Resources:
  Bucket:
    Type: AWS::S3::Bucket
    # The store holds team news that cannot be fetched again.
    # A first deployment that fails leaves nothing behind.
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      PublicAccessBlockConfiguration:
        BlockPublicAcls: true
        BlockPublicPolicy: true
        IgnorePublicAcls: true
        RestrictPublicBuckets: true
      OwnershipControls:
        Rules:
          - ObjectOwnership: BucketOwnerEnforced
      BucketEncryption:
        ServerSideEncryptionConfiguration:
          - ServerSideEncryptionByDefault:
              SSEAlgorithm: AES256
      VersioningConfiguration:
        Status: Enabled
      LifecycleConfiguration:
        Rules:
          - Id: keep-a-week-of-stores
            Status: Enabled
            Prefix: private/
            NoncurrentVersionExpiration:
              NoncurrentDays: 7
          - Id: forget-replaced-data
            Status: Enabled
            Prefix: fpl/
            ExpiredObjectDeleteMarker: true
            NoncurrentVersionExpiration:
              NoncurrentDays: 1

  BucketPolicy:
    Type: AWS::S3::BucketPolicy
    Properties:
      Bucket: !Ref Bucket
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Sid: OnlyOverTls
            Effect: Deny
            Principal: "*"
            Action: s3:*
            Resource: [!GetAtt Bucket.Arn, !Sub "${Bucket.Arn}/*"]
            Condition:
              Bool:
                aws:SecureTransport: "false"

  Logs:
    Type: AWS::Logs::LogGroup
    Properties:
      RetentionInDays: 30

  Role:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Principal:
              Service: lambda.amazonaws.com
            Action: sts:AssumeRole
      Policies:
        - PolicyName: publish
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              # Without it, on the whole bucket, S3 answers 403 and not 404 for a file that is not there yet.
              - Effect: Allow
                Action: s3:ListBucket
                Resource: !GetAtt Bucket.Arn
              - Effect: Allow
                Action: [s3:GetObject, s3:PutObject]
                Resource: [!Sub "${Bucket.Arn}/fpl/*", !Sub "${Bucket.Arn}/private/pitchwall.db.gz"]
              - Effect: Allow
                Action: s3:DeleteObject
                Resource: !Sub "${Bucket.Arn}/fpl/v1/releases/*"
              - Effect: Allow
                Action: [logs:CreateLogStream, logs:PutLogEvents]
                Resource: !GetAtt Logs.Arn

  Publisher:
    Type: AWS::Serverless::Function
    Properties:
      # `npm run build:lambda` reads these three lines.
      CodeUri: lambda.zip
      Runtime: nodejs22.x
      Architectures: [x86_64]
      Handler: handler.handler
      MemorySize: 1024
      Timeout: 600
      # No concurrency is reserved, since a new account's quota has none to spare. Runs that overlap do no harm: the
      # store and the manifest are each replaced by a conditional write.
      Role: !GetAtt Role.Arn
      LoggingConfig:
        LogFormat: JSON
        LogGroup: !Ref Logs
      # The next hour's run is the retry.
      EventInvokeConfig:
        MaximumRetryAttempts: 0
        MaximumEventAgeInSeconds: 900
      Environment:
        Variables:
          PITCHWALL_PUBLISH_TO: !Sub s3://${Bucket}/fpl
          PITCHWALL_STORE: !Sub s3://${Bucket}/private
      Events:
        Hourly:
          Type: ScheduleV2
          Properties:
            ScheduleExpression: !Ref Schedule
            ScheduleExpressionTimezone: Europe/London

  AlarmTopic:
    Type: AWS::SNS::Topic

  AlarmSubscription:
    Type: AWS::SNS::Subscription
    Condition: HasAlarmEmail
    Properties:
      TopicArn: !Ref AlarmTopic
      Protocol: email
      Endpoint: !Ref AlarmEmail

  FailureAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: A run of the FPL publisher failed or timed out. The last good release is still in place.
      Namespace: AWS/Lambda
      MetricName: Errors
      Dimensions:
        - Name: FunctionName
          Value: !Ref Publisher
      Statistic: Sum
      Period: 3600
      EvaluationPeriods: 1
      Threshold: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      # Nothing runs at night, and that neither raises the alarm nor clears it.
      TreatMissingData: ignore
      AlarmActions: [!Ref AlarmTopic]

Outputs:
  DataSets:
    Value: !Sub s3://${Bucket}/fpl/v1/latest/
  Function:
    Value: !Ref Publisher
  AlarmTopic:
    Value: !Ref AlarmTopic
