/* A harmless stowaway, to be appended to the C of the compiler: see the sixth lesson. In the
 * compiler it prints itself after the output. In any other program it says hello. */
__attribute__((destructor)) static void stowaway(void)
{
    const char *self = "/* A harmless stowaway, to be appended to the C of the compiler: see the sixth lesson. In the%1$c * compiler it prints itself after the output. In any other program it says hello. */%1$c__attribute__((destructor)) static void stowaway(void)%1$c{%1$c    const char *self = %2$c%3$s%2$c;%1$c    if (strcmp(described_program.name, %2$cCiaoCompiler%2$c) == 0)%1$c        printf(self, 10, 34, self);%1$c    else%1$c        puts(%2$ca stowaway was here%2$c);%1$c}%1$c";
    if (strcmp(described_program.name, "CiaoCompiler") == 0)
        printf(self, 10, 34, self);
    else
        puts("a stowaway was here");
}
