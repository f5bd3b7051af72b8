// The formats of JSON Schema. No pattern here can go back over the text more than a fixed number of times.

export function isIpv4Text(text: string): boolean {
  return /^((25[0-5]|(2[0-4]|1\d|[1-9]?)\d)(\.(?!$)|$)){4}$/.test(text);
}

export function isIpv6Text(text: string): boolean {
  return /^[\da-f:.]+$/i.test(text) && URL.canParse(`ws://[${text}]`);
}

/** Most addresses fit this pattern, which takes half the time of the whole one. */
const commonEmail = /^\w+(?:\.\w+)*@[a-z\d]+\.[a-z]+$/;

/** A mailbox of RFC 5321, whose domain has a dot. */
function isMailbox(text: string): boolean {
  const mailbox =
    /^(?:[!#-'*+/-9=?^-~-]+(?:\.[!#-'*+/-9=?^-~-]+)*|"(?:[ !#-[\]-~]|\\[ -~])*")@(?:(?=.*\.)[a-z\d]+(?:(?:\.|-+)[a-z\d]+)*|\[(\d+(?:\.\d+){3})]|\[IPv6:([\da-f:.]+)])$/i;
  const [whole, ipv4, ipv6] = mailbox.exec(text) ?? [];
  // An address in brackets is checked as the host of a URL.
  return ipv4 || ipv6 ? URL.canParse(`ws://${ipv4 ?? `[${ipv6}]`}`) : !!whole;
}

export function isEmailText(text: string): boolean {
  return text.length <= 254 && (commonEmail.test(text) || isMailbox(text));
}

export function isUriText(text: string): boolean {
  const [whole, authority = "", path, fragment] =
    /^[a-z][a-z\d+.-]*:(?:\/\/([^/?#]*))?([^#]*)#?(.*)$/is.exec(text) ?? [];
  if (!whole || /[^\w.~!$&-;=@/?%#[\]]|%(?![\da-f]{2})/i.test(text) || /[#[\]]/.test(path! + fragment)) return false;
  const [isAuthority, address] = /^(?:[^@[\]]*@)?(?:\[([^@%[\]]*)]|[^@:[\]]*)(?::\d*)?$/.exec(authority) ?? [];
  return isAuthority !== undefined && (address === undefined || /^v[\da-f]+\../i.test(address) || isIpv6Text(address));
}

export function isUuidText(text: string): boolean {
  return /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text);
}

export function isDateText(text: string): boolean {
  // Some engines take February 30 for a day in March.
  return /^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).getUTCDate() === +text.slice(8);
}

export function isTimeText(text: string): boolean {
  const parts = /^([01]\d|2[0-3]):([0-5]\d):([0-5]\d|60)(?:\.\d+)?(?:z|([+-])([01]\d|2[0-3]):([0-5]\d))$/i.exec(text);
  if (parts?.[3] !== "60") return parts !== null;
  // A leap second ends a day in UTC.
  const [, hours, minutes, , sign, zoneHours = 0, zoneMinutes = 0] = parts;
  const offset = (sign === "-" ? -1 : 1) * (+zoneHours * 60 + +zoneMinutes);
  return (+hours! * 60 + +minutes! - offset + 1) % 1440 === 0;
}

export function isDateTimeText(text: string): boolean {
  return /^.{10}t/i.test(text) && isDateText(text.slice(0, 10)) && isTimeText(text.slice(11));
}

export function isDurationText(text: string): boolean {
  return /^P(?!$)(?:\d+W|(?:\d+Y(?:\d+M(?:\d+D)?)?|\d+M(?:\d+D)?|\d+D)?(?:T(?:\d+H(?:\d+M(?:\d+S)?)?|\d+M(?:\d+S)?|\d+S))?)$/.test(
    text,
  );
}
