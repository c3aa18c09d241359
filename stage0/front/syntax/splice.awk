# Prints a grammar with each line `%include "PATH"` replaced by that file. It adds no #line marks:
# bison would then number the tokens by the names of the files, and reader.h relies on their order.

$1 == "%include" {
    path = substr($2, 2, length($2) - 2)
    while ((status = (getline line < path)) > 0)
        print line
    if (status < 0) {
        printf "%s:%d: cannot read %s\n", FILENAME, FNR, path > "/dev/stderr"
        exit 1
    }
    close(path)
    next
}

{ print }
