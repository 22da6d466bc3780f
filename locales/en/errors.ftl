## Jobs that could not run. An id is a variant of `Failure`.

PathMissing = { $path } does not exist
PathUnreadable = cannot read { $path }: { $cause }
PathHeld = { $path } is open in another program, such as Excel; close it there and try again
OutputHeld = { $path } is open in another program, such as Excel, and was left as it is; close it there, or choose another name
PathUnwritable = cannot write { $path }: { $cause }
OutputIsInput = { $path } is an input or a part of a registry, and would be overwritten; choose another name for the output
Io = reading or writing failed: { $cause }
PipeClosed = the output was closed before it was complete
RuleUnknown = there is no rule "{ $id }"; `onixreg explain` lists them all
RuleMisspelt = there is no rule "{ $id }"; did you mean { $nearest }?
RuleFixed = the rule { $id } cannot be turned off or down
EncodingUnknown = "{ $name }" is not a known encoding; try utf-8, windows-1252, iso-8859-2 or macintosh
FormatUnsupported = this cannot be written as { $format }; the formats are { $formats }
ProfileInvalid = { $path }:{ $line }: mistake in the profile, on line { $line }: { $cause }
DefaultInvalid = "{ $value }" cannot be the default for { $heading }; write it as in a sheet, such as El Salvador, Spanish, Paperback or 2021-03-15
DefaultImpossible = { $heading } cannot have a default, because each book has its own
HeadingUnknown = "{ $heading }" is not a known heading; write one of the template's, such as Title, Author, Form or Country
HeadingMisspelt = "{ $heading }" is not a known heading; did you mean { $nearest }?
DateOrderUnknown = "{ $order }" is not an order of dates; write dmy or mdy
ZoneUnknown = "{ $name }" is not a time zone; write one such as { $example }
TableDamaged = { $path } is damaged, or is not the kind of table that was asked for ({ $cause })
SinceInvalid = "{ $value }" is not a date; write it as 2026-03-15 or 2026-03-15T09:00
DayInvalid = "{ $value }" is not a date; write it as 2026-03-15, or as 2026 for a whole year
ReasonEmpty = the reason must not be empty
RegistryNeeded = { $option } needs a registry; name one with --registry
RegistryMissing = there is no registry at { $path }; name one with --registry, or create one with `onixreg import`
RegistryForeign = { $path } is not an onixreg registry, and was left untouched
RegistryNewer = { $path } is in format { $found }, which is newer than this onixreg knows ({ $known }); upgrade onixreg
RegistryUnwritable = cannot write to the registry { $path }; check that its folder exists and that neither is read-only
RegistryUnusable = cannot open the registry { $path }: { $cause }
RegistryDamaged = the registry is damaged ({ $cause }); run `onixreg verify`, and restore a backup
RegistryBusy = another program has kept the registry locked for too long; try again
RegistryChanged = { $path } was written while this account, which cannot lock it, was reading; discard any output and run the command again
SideFileForeign = { $path } belongs to another account and may hold committed work; do not delete it, but have that account repeat its last command, and then try again
DiskFull = the disk is full, and nothing of the work in hand was kept
OutputFull = the output could not be written, because its disk is full
Database = the registry could not be read or written, and nothing of the work in hand was kept: { $cause }
BackupExists = { $path } already exists, and a backup never replaces a file
BackupIncomplete = the copy does not hold all that the registry does
MigrationNeedsBackup = the registry is of an older format and was left as it is, because the backup that must come first could not be made at { $path }: { $cause }
SenderUnknown = --publisher { $id }: there is no such publisher; `onixreg publisher list` shows them
ListenFailed = cannot listen on { $address }: { $cause }
MailUnset = the profile names no mail server; give it a [mail] table with url and from
MailUrlInvalid = the mail server's url must be like smtp://user@mail.example:587 or smtps://user@mail.example
MailPasswordInUrl = a profile is handed to publishers, so it must not hold the mail password; use password-file or ONIXREG_MAIL_PASSWORD
MailPasswordMissing = the mail server needs a password; set { $variable }, or name a password-file in the profile
MailFromInvalid = "{ $value }" is not an address to send from
MailFailed = the mail server did not take a message: { $cause }
LanguageUnknown = "{ $value }" is not a language that onixreg speaks; write en or es
RegistryInUse = another program has { $path } open; stop it, and try again
InboxFolderUnusable = { $path } is not a plain folder that can be opened, so its publisher's files are left

## Requests that were turned down. An id is a variant of `Refusal`.

NotPermitted = this account may not do that
NotAnIsbn = not a valid ISBN: { $cause }
NotRegistered = ISBN { ISBN($isbn) } is not registered
AlreadyRetired = ISBN { ISBN($isbn) } is already retired
NotRetired = ISBN { ISBN($isbn) } is not retired
BatchUnknown = there is no batch { $id }; `onixreg batches` lists them
PublisherUnknown = there is no publisher { $id }; `onixreg publisher list` shows them
PublisherExists = "{ $name }" is already in the register, as publisher { $id }; if this is another, give each its tax id
PublisherNameless = a publisher needs a name
PublisherClosed = { $name } is closed, and gets no numbers until the agency reopens it
PublisherNotClosed = { $name } is not closed
TaxIdInvalid = "{ $value }" is not a tax id; write all its digits
TaxIdTaken = that tax id is already that of "{ $name }", publisher { $id }
KindInvalid = "{ $value }" is not a kind of publisher; write commercial, self-publisher, university, government or other
EmailInvalid = "{ $value }" is not one e-mail address
WebsiteInvalid = "{ $value }" is not the address of a website
JoinedInvalid = "{ $value }" cannot be the day on which it joined, or can be read in two ways; write a past day, as in 2009-06-17
LanguageInvalid = "{ $value }" is not a language in which the agency writes; write en or es
BackupDamaged = { $path } is damaged, so nothing was changed; `onixreg verify --registry { $path }` says how
BackupOfAnother = { $path } is not a backup of { $registry }; if it is to take its place all the same, move that aside first
NumbersUnknown = no number is given out, because a backup was restored and the numbers given since { $since } are not known; the operator must enter them and confirm
NothingToConfirm = numbers are being given out, so there is nothing to confirm
NameUnknown = "{ $name }" is not among this publisher's other names; `onixreg publisher show` lists them
TitleAlreadyOwned = ISBN { ISBN($isbn) } has already been transferred to { $owner }
SendersMixed = one message has one sender, and these records come from "{ $one }" and from "{ $other }"; convert each sender's files on their own
CountryInvalid = "{ $value }" is not a country; write a code of two letters, such as SV
IsniInvalid = "{ $value }" is not a valid ISNI, which has 16 characters and a check digit
GroupUndefined = the ISBN ranges have no registration group { $group }; write it as 978-99961
PrefixUndefined = the ISBN ranges define no prefix { $prefix }; write it as 978-99961-40, or name newer ranges with --ranges
PrefixMisdivided = the ISBN ranges define no prefix { $prefix }; prefixes there have the length of { $nearest }
PrefixTaken = { $prefix } is taken: its numbers are on record under { $taken }
PrefixUnrecorded = the prefix { $prefix } is not on record; `onixreg prefix list` shows those that are
PrefixShared = { $prefix } is a shared block, whose numbers belong to many publishers, and cannot be transferred
PrefixAlreadyOwned = { $prefix } already belongs to { $owner }
BlockTooSmall = no prefix of group { $group } holds { $titles } titles; the largest holds { $largest }, so allocate several
GroupFull = group { $group } has no free prefix left that holds { $titles ->
        [one] 1 title
       *[other] { $titles } titles
    }
NumbersShort = { $wanted ->
        [one] 1 number was
       *[other] { $wanted } numbers were
    } asked for and { $free ->
        [one] only 1 is
       *[other] { $free } are
    } free, so none was assigned; allocate another prefix
NoBlock = { $name } has no prefix, and there is no shared block; use `prefix allocate` or `prefix add --shared`
SheetUnusable = nothing was loaded: { $cause }
PublisherHeadingsMissing = this is not a sheet of publishers; it needs a row of headings such as Name, Country, Address, Contact, ISNI, Prefixes
RowMisaligned = the cells of this row do not line up with the headings; put quotation marks around any value that has a comma
RowsDisagree = row { $row } gives other particulars for "{ $name }"; if these are two publishers, give each its tax id
StatusUnknown = "{ $value }" does not say whether the publisher is closed; write Active or Closed
RowContradicts = "{ $name }" is publisher { $id } in the register, with other particulars; change those with `publisher edit`
PublisherUnnamed = no publisher is called "{ $name }"; `onixreg publisher list` shows them
PublisherUnsure = "{ $name }" is not the name of just one publisher; give the id of the one that you mean: { $candidates }
MergeIntoItself = both are the same publisher
PrefixInUse = { $prefix } has numbers that are registered, retired or reserved, and cannot be withdrawn; `prefix transfer` gives it to another publisher
PrefixNotTheirs = { $prefix } is neither a prefix of { $name } nor a shared block
NumberOutside = "{ $isbn }" is not an ISBN of { $prefix }
OnlyReserved = ISBN { ISBN($isbn) } is not registered; it was reserved for { $owner } on { $day }
PrefixHolderless = { $prefix } is a shared block, and has no holder to give notice to
NotTheirs = ISBN { ISBN($isbn) } is not one of your books
LoginInvalid = "{ $login }" cannot be a login; use up to 64 letters without accents, digits and . - _ @ +
LoginTaken = the login "{ $login }" is taken
LoginUnknown = there is no account "{ $login }"; `onixreg account list` shows them
AccountDisabled = the account "{ $login }" is disabled; `onixreg account link` enables it again
PasswordLength = a password has from { $least } to { $most } characters
PasswordObvious = that password is too easy to guess; try a few unrelated words
LinkSpent = this link has been used or has expired; get a new one with "Forgot your password?" on the page for signing in, or from the agency
SubmissionUnknown = there is no submission { $id }
ApplicationUnknown = there is no application { $id }
AlreadyDecided = this has already been decided
QueueFull = a publisher may have { $count } submissions, of { $mib } MiB in all, waiting at once; send this when the agency has decided some
FeedsTooMany = one submission may hold at most { $most } files or sheets
ApplicationIncomplete = the application is not complete
ApplicationPending = you have already asked for a further prefix, and the agency has yet to decide
ApplicationsTooMany = the agency cannot take more applications just now; please try again later
PageUnknown = there is nothing at this address
RegistryReplaced = { $path } was replaced while this program had it open, so nothing was written; stop the program, make sure of the file, and start it again
NotUsed = ISBN { ISBN($isbn) } cannot be freed, because its state is "{ $state }" and not "used"
GroupNotServed = { $group } is not one of this agency's groups, which are { $own }
TitlesInvalid = "{ $value }" is not a number of titles; write a whole number above zero, in digits
PreviewOutdated = approving would no longer do what was shown, because the register has changed; nothing was registered, so look at the submission again
CorrectionEmpty = the correction names no field to change
FieldUnknown = "{ $heading }" is not a field that can be corrected; use a heading of the template, such as "Title"
FieldMisspelt = "{ $heading }" is not a field that can be corrected; did you mean "{ $nearest }"?
FieldRepeated = "{ $heading }" is given twice
DoubtUnknown = there is no doubt { $id }
DoubtOutdated = the very fields of doubt { $id } have changed since in ISBN { ISBN($isbn) }, or the book has left the register, so nothing was changed; answer the book's later doubts first, or look at it as it is now and amend it
DoubtSettled = doubt { $id } is no longer open; `review show { $id }` tells what became of it, and `amend` changes the book
FixNeedsOnix = { $file } is not an ONIX message, and only such a message can be fixed; check it to see what it needs
FixNeedsOneMessage = only one ONIX message can be fixed at a time; unpack the files, and name one of them
