%%
all: | all 'WORD' | all 'ON' 'DIGIT' 'OFF' | all 'EQUALS' 'EQUALS' ;
