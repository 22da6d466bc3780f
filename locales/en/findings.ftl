# What each finding says. An id is a variant of `Problem`, and its arguments are that variant's fields,
# with $value, $suggestion and $element besides.
#
# The mend is the first of these that applies: `.suggested` or `write-instead` if there is a suggestion,
# `.sheet` for a spreadsheet or `.onix2` for ONIX 2.1, `.mend`, and the rule's own mend in rules.ftl.

write-instead = Write "{ $suggestion }".

## The feed

CutShort = the file stops here, before the end of the message
    .mend = It was probably cut short while being saved or sent. Export or send it again.
SecondMessage = more ONIX follows where a message should already have ended
    .mend = Send each message as a file of its own. Several files may share one zip.
ArchiveDamaged = the archive is damaged or cut short ({ $detail })
    .mend = Pack the files again as an ordinary zip, or send them unpacked.
ArchiveLocked = the archive is locked with a password
    .mend = Pack the files again without a password.
WorkbookDamaged = the workbook cannot be read ({ $detail })
    .mend = Open it in your spreadsheet program and save it again as .xlsx or as CSV UTF-8.
QuoteUnclosed = a quotation mark opens a cell in this row and is never closed, so the rows after it cannot be told apart
    .mend = Close or remove the quotation mark. If the file ends here, it was cut short: save it again.
FileEmpty = the file has nothing in it
    .mend = Export it again, and check that it is not empty before sending.
FileForeign = { $kind ->
        [pdf] this is a PDF
        [image] this is an image
        [html] this is a web page, perhaps an error page that was saved in place of the feed
        [office] this is a spreadsheet in a format that cannot be read (.xls, .ods, or locked with a password)
        [document] this is a text document or a presentation
        [epub] this is an e-book
        [archive] this is an archive of a kind that cannot be opened (only zip and gzip can)
        [database] this is a database
        [json] this is JSON
        [utf32] this is text in UTF-32, which is not read
       *[binary] this is binary data
    }, and not an ONIX feed
    .mend = { $kind ->
        [office] Save it as an Excel workbook (.xlsx) without a password, or as CSV UTF-8.
        [archive] Pack the files as a zip, or send them unpacked.
        [utf32] Save it as UTF-8.
       *[other] Send the ONIX file, or a spreadsheet as .xlsx or CSV.
    }
RootUnknown = the document starts with <{ $value }>, and an ONIX message starts with <ONIXMessage>
    .suggested = Write <{ $suggestion }> at the start and </{ $suggestion }> at the end.
HeadingsMissing = this is not XML, and it has no row of column headings such as ISBN, Title, Author
    .mend = Put a row of headings above the books, or fill in the template (onixreg template).
NoFeedInside = there is no ONIX file or spreadsheet in it
GapTooLarge = more than { $mib } MiB follow this line without any record
EntitiesTooLarge = the entities declared in the DOCTYPE expand to more than 1 MiB, or refer to themselves
    .mend = Remove the DOCTYPE, and write the text itself in place of each entity.
UnpacksTooFar = the archive unpacks to more than { $ratio } times its size
    .mend = Send the files unpacked.
ArchiveTooDeep = archives are packed inside each other more than { $depth } deep
    .mend = Put the files in one zip.
HeldTooLarge = a spreadsheet, or a zip that is not read from a file of its own, may have at most { $mib } MiB
SheetTooLarge = a sheet may have at most { $rows } rows and { $columns } columns, and 1 MiB in one row
NamespaceOdd = "{ $value }" is not the namespace of this ONIX release
ReleaseMissing = the message does not say which release of ONIX it is; it was read as 3.0
    .mend = Write <ONIXMessage release="3.0">.
ReleaseOdd = "{ $value }" is not a release that is known here; the message was read by its contents
    .mend = Write release="3.0" or release="3.1".
BareProduct = the records are not inside a message, so there is no sender and no date
    .mend = Put <ONIXMessage release="3.0"> and a <Header> before the records, and </ONIXMessage> after them.
TextBefore = there is something before the start of the XML; it was ignored
    .mend = Remove it, blank lines too, so that the file starts with <?xml.
TextAfter = there is something after the end of the message; it was ignored
    .mend = Remove whatever follows </ONIXMessage>.
TextBetween = there is loose text between the records; it was ignored
    .mend = Remove it.
Onix2 = this is ONIX 2.1, which is no longer maintained; it was read as ONIX 3.0
NoRecords = the file has no records
    .sheet = Add a row for each book below the headings.
SenderMissing = the header does not say who sent the message
    .mend = Add <Sender><SenderName>…</SenderName></Sender> to the <Header> (in ONIX 2.1, <FromCompany>).
SentMissing = the header does not say when the message was sent
    .mend = Add <SentDateTime> to the <Header>, written as YYYYMMDD (in ONIX 2.1, <SentDate>).
SentUnreadable = "{ $value }" cannot be read as the time of sending
    .mend = Write it as YYYYMMDD, or as YYYYMMDDThhmm.
ReadAs = the text is in { $actual }, where { $declared } was expected; it was read as { $actual }
    .sheet = Check the accents in this report. Saving as "CSV UTF-8" or .xlsx leaves no doubt.
ColumnIgnored = the column "{ $value }" is not one that is registered; it was ignored
    .suggested = If you meant "{ $suggestion }", write that as the heading.
ColumnUnnamed = a column with no heading was ignored
SheetIgnored = the sheet "{ $value }" is hidden or has no known headings; it was ignored
    .mend = If it lists books, make it visible and give it the headings of the template.

## A record's form

TagMismatch = <{ $open }> is closed by { $value }
    .mend = Write </{ $open }> here, or add the start tag that is missing.
TagUnclosed = <{ $open }> is opened here and never closed
    .mend = Add </{ $open }> where the element ends. If the file ends here, it was cut short.
TagUnopened = { $value } closes an element that was never opened
    .mend = Remove it, or add its start tag.
MarkupUnclosed = a tag, comment or CDATA section starts here and never ends
    .mend = End a tag with >, a comment with --> and CDATA with ]]>. If the file ends here, it was cut short.
StrayAngle = a < stands here that does not start a tag
    .mend = In text, write &lt; for the sign <.
AttributeBroken = this tag is not well formed
    .mend = End the tag with >, and write each attribute once, as name="value". In text, write &lt; for the sign <.
EntityUnknown = { $value } stands for no known character
    .mend = Write the character itself. If you meant the sign &, write &amp;.
EntityExternal = { $value } stands for markup or for another file, which is never read
    .mend = Write the text itself in its place.
RecordUnopened = a record starts here without a <Product> tag
    .mend = Put <Product> before it and </Product> after it, spelt exactly so.
RowOverflows = the row has more cells than there are headings, so its values may be in the wrong columns
    .mend = Put quotation marks around any value that has a comma or a semicolon in it, or add the missing heading.
QuoteStray = a cell of this row goes on after its closing quotation mark
    .mend = Put quotation marks around the whole cell, and write each one inside it twice.
RecordTooLarge = the record is larger than { $mib } MiB
RecordTooDeep = elements are nested more than { $depth } deep here
RecordTooMany = the record has more than { $elements } elements to register
ExpansionTooLarge = the entities in this record expand to more than 1 MiB
BytesUnreadable = the text is not in { $encoding }, and without --encoding it cannot be told for sure what it is in (it resembles { $guess })
    .mend = Save the file as UTF-8. If you know its encoding, name it, as in --encoding { $guess }.
BytesInvalid = the text is not valid in { $encoding }
    .mend = Name the right encoding with --encoding, or save the file as UTF-8.
BareAmpersand = a bare & is not allowed in XML; it was read as the sign &
    .mend = Write &amp;.
HtmlEntity = { $value } belongs to HTML and not to XML; it was read as its character
    .mend = Write the character itself.
ControlCharacter = the text has an invisible control character ({ $value }); it was left out
    .mend = Type the text again there. Such characters come from pasting.
BytesSkipped = some bytes here are not readable text; they are outside what is registered, and were ignored
    .mend = Save the file as UTF-8, and type the damaged text again.
TwiceEncoded = "{ $value }" looks like text whose accents were garbled by a conversion; it is kept as sent
CharacterLost = "{ $value }" has lost a character in a conversion
Placeholder = "{ $value }" looks like a stand-in, and not a real title or name
ElementUnknown = ONIX has no <{ $value }> inside <{ $parent }>; it was ignored
    .suggested = If you meant <{ $suggestion }>, write that.
ElementInText = <{ $parent }> takes plain text; the <{ $value }> tags in it were left out
    .mend = Remove the tags.
TextInComposite = <{ $parent }> holds other elements and no text of its own; "{ $value }" was ignored
    .mend = Put the text in the element that is meant for it.
ElementRepeated = { $element } is "{ $value }" here and "{ $first }" on line { $line }, and there can be only one
BlockRepeated = the record already has another { $element }, on line { $line }
    .mend = Merge the two into one. If they are about two books, give each a <Product> of its own.
Normalised = "{ $value }" was understood, but is not how ONIX writes it
Defaulted = { $element } is missing, and the agency's default "{ $suggestion }" was used
    .suggested = State it in the record, above all if "{ $suggestion }" is wrong.
PartMissing = { $element } has no <{ $part }>, and was left out
    .mend = Add <{ $part }>.
NumberInvalid = "{ $value }" is not a valid number for { $element }, and was left out
    .mend = Write a number above zero, in digits, with no unit and with a point for decimals.
BodyBesidePerson = this contributor has the names of both a person and a body; "{ $value }" was left out
    .mend = Give each a <Contributor> of its own.
CodeUnknown = "{ $value }" is not a code for { $element }
    .mend = Choose a code from ONIX list { $list }.
FormUnknown = "{ $value }" is not a known product form
    .mend = Choose a code from ONIX list 150, such as BC (paperback), BB (hardback) or ED (e-book).
    .sheet = Write Paperback, Hardback, EPUB or PDF, or a code from ONIX list 150.
CodeDeprecated = the code "{ $value }" has been withdrawn
CodeDivided = the code "{ $value }" has been withdrawn
    .mend = Write whichever applies: { $heirs }.
ReferenceMissing = the record has no reference
NotificationMissing = the record does not say whether it is new, an update or a deletion

## The ISBN

IsbnMissing = the record has no ISBN
    .sheet = Write the 13 digits in the ISBN column.
IsbnMistyped = "{ $value }" looks like an ISBN, but is not marked as one
    .mend = Give it <ProductIDType>15</ProductIDType>.
IsbnLength = "{ $value }" has { $digits ->
        [one] 1 digit
       *[other] { $digits } digits
    }, and an ISBN has 13
IsbnCharacter = "{ $value }" has "{ $character }" in it, and an ISBN has only digits
IsbnRounded = "{ $value }" is what a spreadsheet makes of an ISBN when it rounds it, and the last digits are lost
    .mend = Format the column as text, and type the ISBN again. Hyphens also keep it safe.
IsbnWrongType = "{ $value }" has { $digits } digits, which is not what its <ProductIDType> says
    .mend = Use type 15 for an ISBN of 13 digits. Type 02 is for the old ones of 10.
IsbnCheckDigit = "{ $value }" has a mistyped digit: the others call for { $computed } as the check digit
IsbnPrefix = "{ $value }" is not an ISBN, which starts with 978 or 979
IsbnIsIsmn = "{ $value }" is an ISMN, the number of printed music, and not an ISBN
IsbnIsIssn = "{ $value }" is an ISSN, the number of a periodical, or its barcode, and not an ISBN
GroupUnassigned = "{ $value }" is in no registration group of the ISBN ranges of { $table }
RegistrantUnassigned = "{ $value }" is in a part of group { $group } ({ $agency }) that is not assigned in the ISBN ranges of { $table }
IsbnMismatch = "{ $value }" is another number than { $other }, which this record gives on line { $line }
IsbnFromGtin = the ISBN is given only as a GTIN-13 barcode number, and was taken from that
IsbnFromTen = the ISBN is given only with 10 digits, and was converted to { $suggestion }
    .suggested = Give it as { $suggestion } (in ONIX, with <ProductIDType>15</ProductIDType>).
IsbnDuplicate = line { $line } already gives this ISBN to another publication
RecordRepeated = line { $line } is the same publication; this later record counts as an update
IdentifierInvalid = "{ $value }" is not a valid { $scheme }, and was left out
ParentInvalid = "{ $value }", given as the publication that this is a part of, is not a valid ISBN
ParentIsSelf = the record says that it is a part of itself

## The minimum metadata

CompositionMissing = the record does not say whether the product is one item or several
    .mend = Add <ProductComposition>00</ProductComposition> for one item, or 10 for a set.
FormMissing = the record does not say what form the product has
    .onix2 = Add <ProductForm>, such as BC (paperback), BB (hardback) or DG (e-book).
    .sheet = Write Paperback, Hardback, EPUB, PDF or the like in the Form column.
FormUndefined = form "00" means "undefined", and an ISBN belongs to one definite form
    .onix2 = Write a <ProductForm> such as BC (paperback), BB (hardback) or DG (e-book).
FormIneligible = products of form "{ $value }" do not normally get an ISBN
FormatMissing = the product is a download, and its file format is not given
    .onix2 = Add <EpubType>, such as 029 (EPUB) or 002 (PDF).
    .sheet = Write the format, such as EPUB or PDF, in the Form column.
PartsMissing = the product has several components, and they are not listed
    .onix2 = Add a <ContainedItem> for each component.
TitleMissing = the record has no title
    .onix2 = Add a <Title> with <TitleType>01</TitleType> and the title in <TitleText>.
    .sheet = Write it in the Title column.
TitleIsSeries = the record names its series, but has no title or number of its own
    .onix2 = Add a <Title> with <TitleType>01</TitleType> and the title in <TitleText>.
ContributorMissing = the record names no author or other contributor
    .sheet = Write the name in the Author column, or "Anonymous" or "Various".
RoleMissing = this contributor has no role
    .mend = Add <ContributorRole>, such as A01 (author), B01 (editor) or B06 (translator).
NameMissing = this contributor has no name
    .mend = Add <PersonName>, <KeyNames> or <CorporateName>, or <UnnamedPersons>02</UnnamedPersons> for an anonymous one.
OneNameOrTwo = "{ $value }" may be one name or several; it was kept as one
EditionInvalid = the edition number "{ $value }" is not a whole number above zero
LanguageMissing = the record does not say what language the text is in
    .sheet = Write it in the Language column, such as Spanish or spa.
LanguageTerminology = "{ $value }" is the terminology code for { $language }; ONIX uses the bibliographic code "{ $suggestion }"
LanguageMisspelt = "{ $value }" is not an ISO 639-2/B language code; the code for { $language } is "{ $suggestion }"
LanguageUnknown = "{ $value }" is not an ISO 639-2/B language code
    .sheet = Write the name of the language, such as Spanish, or its code, such as spa.
LanguageExtension = "{ $value }" is a language code of ONIX, but not of ISO 639-2
ImprintMissing = the record names no imprint
    .sheet = Write it in the Imprint column. It may be the publisher's own name.
PublisherMissing = the record names no publisher
    .sheet = Write the name in the Publisher column.
CountryMissing = the record gives no country of publication
    .sheet = Write it in the Country column, such as El Salvador or SV.
CountryUnknown = "{ $value }" is not an ISO 3166-1 country code of two letters
    .sheet = Write the name of the country, such as El Salvador, or its code, such as SV.
DateMissing = the record gives no publication date
    .onix2 = Add <PublicationDate>, written as YYYYMMDD.
    .sheet = Write it in the Publication date column, as 2021-03-15.
DateShape = "{ $value }" is not a date of the form { $pattern }
    .sheet = Write the year, month and day, as in 2021-03-15.
DateImpossible = "{ $value }" is not a date that the calendar has
    .mend = Check the month and the day. The year comes first, as in 20210315 for 15 March 2021.
    .sheet = Check the month and the day, and write the date as 2021-03-15.
DateBackwards = the period "{ $value }" ends before it starts
DateNotIso = "{ $value }" is stated as free text or in the Hijri calendar, and a Gregorian date is needed
DateEither = "{ $value }" can be { $dmy } (day first) or { $mdy } (month first)
    .mend = Write the year first, or say which comes first with --date-order dmy or --date-order mdy.
DateSixDigits = "{ $value }" has six digits, which can be a year and a month or a date without its century
    .mend = Write the full date as YYYYMMDD. For a month, write <Date dateformat="01">.
    .sheet = Write 2021-03-15 for a day, or 2021-03 for a month.
DateShortYear = "{ $value }" does not give the year in full
    .mend = Write the year with four digits.
DateSerial = "{ $value }" looks like a date that a spreadsheet has turned into a count of days
    .mend = Format the cell as a date, or type it as 2021-03-15.
DateImprecise = "{ $value }" is not an exact day; it is kept as given
DateTooEarly = "{ $value }" is before { $year }
DateTooLate = "{ $value }" is more than { $years } years ahead

## Against the registry

IsbnReused = this ISBN is registered for another publication, and an ISBN is never reused
Corrected = the record corrects what identifies the publication
ChangedBeforePublication = the record changes what identifies the publication, which is allowed until it is published
Amended = the agency accepted this change: { $reason }
    .mend = Nothing to do. The history keeps the reason.
IsbnRetired = this ISBN has been retired, and can never be used again
RecordUnknown = this is an update, deletion or notice for an ISBN that is not registered
SenderMismatch = the deletion comes from { $sender ->
        [unnamed] an unnamed sender
       *[other] "{ $sender }"
    }, and the record on file from { $owner ->
        [unnamed] an unnamed sender
       *[other] "{ $owner }"
    }
RecordStale = the registry has this record from a newer message ({ $confirmed }); nothing was changed
RecordTest = this is a test record; it is judged and never stored
TransferNotice = notice of a sale or acquisition{ $publisher ->
        [unnamed] {""}
       *[other] {" "}({ $publisher })
    }; it is kept for the agency, and changes nothing by itself
ProductDuplicate = the same publication is already registered as { $other }
PrefixUnallocated = no prefix that the agency has on record in group { $group } covers this ISBN
PrefixForeign = this ISBN is in the prefix { $prefix }, which belongs to { $owner }
ReservedForAnother = this ISBN is reserved for { $owner }
