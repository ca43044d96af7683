-- A file of format 1: the sweep of G2 up to 2, stopped after 30 of its 165 positions.
PRAGMA application_id = 1164460871;
PRAGMA user_version = 1;
BEGIN TRANSACTION;
CREATE TABLE counterexamples (lambda TEXT NOT NULL, mu TEXT NOT NULL, nu TEXT NOT NULL, label_sum TEXT NOT NULL, constituents TEXT NOT NULL, confirmed_by TEXT NOT NULL, PRIMARY KEY (lambda, mu, nu));
INSERT INTO "counterexamples" VALUES('0,1','0,1','1,0','3','[["1", "1/6"], ["-1/6", "1/6"], ["2/3", "1/6"], ["1/2", "1/6"], ["1/3", "1/6"], ["1/6", "1/6"]]','barvinok klimyk');
INSERT INTO "counterexamples" VALUES('0,2','0,2','1,0','5','[["1", "1/6"], ["-1/6", "1/6"], ["2/3", "1/6"], ["1/2", "1/6"], ["1/3", "1/6"], ["1/6", "1/6"]]','barvinok klimyk');
INSERT INTO "counterexamples" VALUES('0,1','0,1','1,1','4','[["1", "1/3", "1/36"], ["-5/36", "1/9", "1/36"], ["4/9", "2/9", "1/36"], ["3/4", "1/3", "1/36"], ["1/9", "1/9", "1/36"], ["7/36", "2/9", "1/36"]]','barvinok klimyk');
INSERT INTO "counterexamples" VALUES('0,1','0,2','1,1','5','[["1", "1/3", "1/36"], ["-5/36", "1/9", "1/36"], ["4/9", "2/9", "1/36"], ["3/4", "1/3", "1/36"], ["1/9", "1/9", "1/36"], ["7/36", "2/9", "1/36"]]','barvinok klimyk');
INSERT INTO "counterexamples" VALUES('0,2','0,2','1,1','6','[["1", "2/3", "1/6"], ["-1/6", "0", "1/6"], ["2/3", "1/3", "1/6"], ["1/2", "2/3", "1/6"], ["1/3", "0", "1/6"], ["1/6", "1/3", "1/6"]]','barvinok klimyk');
CREATE TABLE progress (position INTEGER NOT NULL, positions INTEGER NOT NULL, checked INTEGER NOT NULL, nonzero INTEGER NOT NULL);
INSERT INTO "progress" VALUES(30,165,30,17);
CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL);
INSERT INTO "settings" VALUES('group','G2');
INSERT INTO "settings" VALUES('max_label','2');
COMMIT;
