// English and Spanish rudeness, by how easily each word is found in a real name. Accents are left off, but for ñ.

const words = (list: string): string[] => list.trim().split(/\s+/);

/** Rude even inside a longer word. A word belongs here only if no language has names that contain it. */
export const STEMS = words(`
  fuck fvck phuck bitch biatch asshole arsehole bullshit shithead dickhead cocksuck blowjob handjob rimjob
  pornograph doggystyle fingerbang buttplug gangbang deepthroat masturb masterbat ejaculat fellatio bestiality beastiality nigger faggot
  chingchong pedophil paedophil
  mierda gilipolla hijoputa hijodeputa hijueputa pendej jilipolla lameculo chupapolla chupamela mamaguevo mamahuevo
  conchetumadre conchatumadre soplapolla malparid
`);

/** Rude as a whole word, in the plural, or joined to other words of this file. */
export const WORDS = words(`
  anal anus arse ass bastard bollock boner boob boobie boobies cum cumshot cunt dildo douche douchebag fag fck fcking
  fuk fukin fukker fuq fisting hentai horny incest jackass jerkoff jizz milf nazi nigga orgasm orgy penis
  piss pissed pissing porno pornhub pussy pussies rape raped rapist retard retarded scrotum sex sexy shit shite
  shitty shitting shitter slut slutty spastic testicle tits titty titties tosser tranny turd twat vagina wanker
  wanking wetback whore hitler
  bastardo boludo boluda cabron cabrona cagada cagar cagon capullo carajo chinga chingada chingado chingar cojones coño culero
  culera culiao culo estupido estupida follar follame gilipuertas idiota imbecil joder jodete jodido mamada
  mamon maricon maricona maricones ojete pajero pelotudo pelotuda pene pinche polla prostituta puta putita putito puto ramera sexo subnormal sudaca tetas verga
  zorra
`);

/** Each is also somebody's name. It is rude unless it stands beside a word that could be the rest of a name. */
export const ALSO_NAMES = words(`
  chink cock coon dick dyke hooker kike negro porn prick semen tit wank marica
`);

/** Harmless alone. They are what rude words get joined to. */
export const COMPANIONS = words(`
  ape bag big bull butt dumb eat eater face fat head hole holy huge im is lick licker little lord lover mr my
  munch of off piece smart stupid suck sucker sucks the ur wad wipe you your
  cara chupa come de el eres gordo gran grande hija hijo la madre mi tu un una
`);
